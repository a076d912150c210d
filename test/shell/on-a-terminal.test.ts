import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { copyInstall, laptop, launcher, newUser, node } from "../support/cli.js";
import { openTerminal } from "../support/terminal.js";

const DRAW = `"${node}" "${launcher}" --from "${laptop}"`;

async function onTerminal(line, size = {}) {
  const terminal = openTerminal(["/bin/sh", "-c", line], { env: newUser().env, rows: 80, ...size });
  expect((await terminal.exited).exitCode).toBe(0);
  return terminal;
}

const wrappedLines = ({ lines, emulator }) => lines().filter((_, row) => emulator.buffer.active.getLine(row).isWrapped);

describe.skipIf(process.platform === "win32")("on a terminal", () => {
  test("tsfetch is in colour and fits the width", async () => {
    const terminal = await onTerminal(DRAW, { columns: 50 });
    expect(terminal.output()).toContain("\x1b[");
    expect(terminal.screen()).toContain("user@laptop");
    expect(wrappedLines(terminal)).toEqual([]);
  });

  test("that reports no columns, the width is unknown", async () => {
    const terminal = await onTerminal(`stty cols 0; ${DRAW}`, { columns: 200 });
    expect(terminal.screen()).toBe(newUser().draw(["--width", "0", "--color", "never"]).stdout.trimEnd());
  });

  test("that is narrowed afterwards, no padding wraps", async () => {
    const terminal = await onTerminal(DRAW, { columns: 200 });
    terminal.emulator.resize(Math.max(...terminal.lines().map((line) => line.trimEnd().length)), 80);
    expect(wrappedLines(terminal)).toEqual([]);
  });

  test("only colours are sent, and the modes are as they were", async () => {
    // A pipe shares the terminal's open file, so it would notice that being made non-blocking.
    const state = "stty -g; grep -s flags /proc/self/fdinfo/1";
    const terminal = await onTerminal(`${state}; echo; ${DRAW}; echo; ${state}; true`, { columns: 200 });
    const parts = terminal.screen().split("\n\n");
    expect(parts.at(-1)).toBe(parts[0]);
    expect(terminal.output().replace(/\x1b\[[\d;]*m|\r\n|\t0/g, "")).not.toMatch(/[\x00-\x1f]/);
  });

  test("with no input, it draws", async () => {
    expect((await onTerminal(`${DRAW} </dev/null`)).screen()).toContain("user@laptop");
  });
});

test("input that never ends is not waited for", async () => {
  const child = spawn(node, [launcher], { env: newUser().env });
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a message of the day, with no terminal, gets colour and art from --color always", () => {
  const { stdout } = newUser().draw(["--color", "always"], { env: { TERM: undefined, LANG: undefined } });
  expect(stdout).toMatch(/\x1b\[[\d;]*3\dm|\x1b\[[\d;]*9\dm/);
  expect(stdout).toContain("█");
});

describe.runIf(process.platform === "linux")("exit 0, nothing on stderr and no blank rows", () => {
  const PLAIN_ROWS = 'hide_ascii = true\nseparator = ":"\n';
  function expectCleanRun({ status, stdout, stderr }) {
    expect([status, stderr]).toEqual([0, ""]);
    for (const line of stdout.trimEnd().split("\n")) expect(line).toMatch(/\w +: +\S/);
    return stdout;
  }

  test.each([
    ["an empty PATH", { PATH: "" }],
    ["no HOME", { HOME: undefined, XDG_CACHE_HOME: undefined }],
    ["a HOME that is not there", { HOME: "/proc/nowhere", XDG_CACHE_HOME: undefined }],
    ["a DISPLAY that is not there", { DISPLAY: ":4321" }],
  ])("with %s", (_, env) => {
    const user = newUser({ "plain.toml": PLAIN_ROWS });
    // A missing HOME falls back on the account's own, whose config is none of the test's business.
    expectCleanRun(user.run(["--no-config", "--theme", user.path("plain.toml")], { env }));
  });

  test("with a read-only home and, under root, a user ID that has no passwd entry", () => {
    const user = newUser({ "plain.toml": PLAIN_ROWS });
    copyInstall(user, "package");
    cpSync(node, user.path("node"), { dereference: true });
    chmodSync(user.home, 0o555);
    const account = process.getuid() === 0 ? { uid: 54321, gid: 54321 } : {};
    const run = (env) =>
      spawnSync(user.path("node"), ["package/bin/tsfetch.cjs", "--theme", "./plain.toml"], {
        ...account,
        cwd: user.home,
        env,
        encoding: "utf8",
      });
    const runs = [run(user.env), ...(account.uid ? [run({})] : [])];
    chmodSync(user.home, 0o700);
    for (const each of runs) expectCleanRun(each);
  });

  test("with invalid UTF-8 in the CPU's name", () => {
    const cpuinfo = Buffer.from("processor\t: 0\nmodel name\t: Caf\xe9 \xff\x1b[2J 9000\n", "latin1");
    const user = newUser({ "plain.toml": PLAIN_ROWS, "root/proc/cpuinfo": cpuinfo });
    expect(expectCleanRun(user.run(["--root", "root", "--theme", "./plain.toml"]))).toMatch(/Caf[^\x1b]*9000/);
  });
});
