import { copyFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { executablePath } from "../../scripts/project.mjs";
import { newUser } from "../support/cli.js";
import { hasShell, openShell, PROMPT, SHELLS } from "../support/shells.js";
import { openTerminal } from "../support/terminal.js";
import { expectSameAsCheckout } from "./installed.js";

function copied(user) {
  const path = user.path(basename(executablePath()));
  copyFileSync(executablePath(), path);
  return path;
}

test("the executable is whole by itself, with no Node on PATH", () => {
  const user = newUser();
  const run = expectSameAsCheckout(copied(user), user, { PATH: user.path("nothing") });
  expect(run(["doctor"]).stdout).toContain(`theme      ${user.home}`);
  expect(run(["--internal-worker", JSON.stringify({ task: ["statfs", user.home] })]).stdout).toMatch(/^\d+ \d+ \d+$/);
});

test.runIf(hasShell("bash"))("it installs itself in an rc file", async () => {
  const user = newUser({ ".bashrc": SHELLS.bash.prompt });
  await openTerminal([copied(user), "init", "bash", "--install", "--show", "kernel"], { env: user.env }).exited;
  user.env.PATH = user.path("nothing");
  expect(await openShell(user, "bash").waitFor(PROMPT)).toContain("Kernel");
});
