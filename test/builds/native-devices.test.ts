// The native program reads a device's files in a copy of itself. Here made-up ones are mounted over the kernel's.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { hasNamespaces } from "../support/cache-cases.js";
import { project } from "../support/cli.js";
import { nativeProgram, nativeUser } from "./native-user.js";

const SUPPLIES = "/sys/class/power_supply";
const UEVENT = "supplies/BAT0/uevent";
const CHARGED = "POWER_SUPPLY_STATUS=Discharging\nPOWER_SUPPLY_CAPACITY=77\nPOWER_SUPPLY_MODEL_NAME=Cé\0ll\n";
const LATE = { battery: `reading ${SUPPLIES}/BAT0/uevent did not answer within 300 ms` };
const SILENT_FILE = [process.execPath, `${project}/test/support/silent-file.mjs`];
const canMount = hasNamespaces && existsSync(SUPPLIES);
const hasFuse =
  canMount && spawnSync("unshare", ["-rm", ...SILENT_FILE, "/etc/resolv.conf", "echo", "mounted"]).stdout.length > 0;

function laptopUser(files, timeout_ms = 30_000) {
  const config = JSON.stringify({ timeout_ms });
  const user = nativeUser({ "supplies/BAT0/type": "Battery", ".config/tsfetch/config.json": config, ...files });
  // `before` is run once the supplies are mounted. The home folder is among the arguments so that `running` can find them.
  const read = ({ before = "true", wrapper = [], env = {} } = {}) => {
    const script = `mount --bind supplies ${SUPPLIES} && ${before} && exec "$@"`;
    const args = ["--json", "--show", "kernel,battery,power_adapter", "-c", user.path(".config/tsfetch/config.json")];
    const command = ["-rm", "sh", "-c", script, "sh", ...wrapper, nativeProgram, ...args];
    const { stdout, nodeRan } = user.native(command, { program: "unshare", env });
    const { readouts, missing } = JSON.parse(stdout);
    return { readouts, missing, nodeRan };
  };
  const running = () => readdirSync("/proc").filter((id) => commandLine(id).includes(user.home));
  return { ...user, read, running };
}

function commandLine(id) {
  try {
    return readFileSync(`/proc/${id}/cmdline`, "utf8");
  } catch {
    return "";
  }
}

describe.runIf(canMount)("a battery", () => {
  test.each([
    ["whole", { [UEVENT]: CHARGED, "supplies/AC/type": "Mains", "supplies/AC/uevent": "POWER_SUPPLY_ONLINE=1\n" }],
    ["an attribute at a time", { [UEVENT]: "", "supplies/BAT0/capacity": "77\n", "supplies/BAT0/status": "Full" }],
  ])("is read %s as Node reads it, and with no shell", (_, files) => {
    const user = laptopUser({ ...files, "no-shell": "" });
    const onNode = user.read();
    expect(onNode).toMatchObject({ readouts: { battery: { percent: 77 } }, nodeRan: true });
    expect(user.read({ before: "mount --bind no-shell /bin/sh" })).toEqual({ ...onNode, nodeRan: false });
  });

  test("is not read by a tsfetch that tsfetch has started, in either build", () => {
    const user = laptopUser({ [UEVENT]: CHARGED });
    const onNode = user.read({ env: { TSFETCH_NESTED: "1" } });
    expect(onNode.missing.battery).toContain("itself started by tsfetch");
    expect(user.read({ env: { TSFETCH_NESTED: "1" } })).toEqual({ ...onNode, nodeRan: false });
  });

  test("that answers slowly is waited for", () => {
    const user = laptopUser({ [UEVENT]: CHARGED });
    const onNode = user.read();
    const before = `mv ${UEVENT} text && mkfifo ${UEVENT} && { { sleep 0.2; cat text; } >${UEVENT} & }`;
    expect(user.read({ before })).toEqual({ ...onNode, nodeRan: false });
  });

  test("that never answers loses its row, and leaves no process", async () => {
    const user = laptopUser({ [UEVENT]: CHARGED }, 300);
    user.read();
    const { readouts, missing, nodeRan } = user.read({ before: `rm ${UEVENT} && mkfifo ${UEVENT}` });
    expect([Object.keys(readouts), missing, nodeRan]).toEqual([["kernel"], expect.objectContaining(LATE), false]);
    await vi.waitFor(() => expect(user.running()).toEqual([]), 10_000);
  });

  test.runIf(hasFuse)("whose reader cannot even be killed holds up neither the program nor its pipe", () => {
    const user = laptopUser({ [UEVENT]: CHARGED }, 300);
    user.read();
    // The mount outlives the pipe, so `cat` ends only if the stuck reader does not hold that open.
    const piped = ["sh", "-c", '"$@" | timeout 20 cat || echo held open', "sh"];
    const wrapper = [...SILENT_FILE, `${SUPPLIES}/BAT0/uevent`, ...piped];
    expect(user.read({ wrapper, env: { IGNORES_INTERRUPTS: "1" } }).missing).toMatchObject(LATE);
  });
});
