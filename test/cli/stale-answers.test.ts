import { readdirSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { newUser } from "../support/cli.js";

/** The command prints the file `value`, and waits first for as long as there is a file `hold`. */
function userWithCommand() {
  const command = "while [ -e ~/hold ]; do sleep 0.05; done; cat ~/value";
  const user = newUser({
    ".config/tsfetch/config.toml": `timeout_ms = 1000\nshow = ["row"]\n[[custom]]\nid = "row"\ncommand = "${command}"\ncache_seconds = 1`,
    value: "first",
  });
  const value = () => JSON.parse(user.run(["--json"]).stdout).readouts.row?.text;
  const isIdle = () => !readdirSync(user.path(".cache/tsfetch")).some((name) => name.endsWith(".lock"));
  return { ...user, value, isIdle };
}

describe.skipIf(process.platform === "win32")("once a command's output has expired", () => {
  test("it is shown for as long as the new one takes", async () => {
    const user = userWithCommand();
    expect(user.value()).toBe("first");
    user.write("hold", "");
    user.write("value", "second");
    await sleep(1100);
    expect([user.value(), user.value(), user.isIdle()]).toEqual(["first", "first", false]);
    rmSync(user.path("hold"));
    await vi.waitFor(() => expect(user.isIdle()).toBe(true), 20_000);
    expect(user.value()).toBe("second");
  }, 40_000);

  test("a quick command's new output is shown at once, and a failure shows nothing", async () => {
    const user = userWithCommand();
    user.value();
    user.write("value", "second");
    await sleep(1100);
    expect(user.value()).toBe("second");
    rmSync(user.path("value"));
    await sleep(1100);
    expect(user.value()).toBeUndefined();
  }, 40_000);
});
