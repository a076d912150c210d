import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { onTestFinished, vi } from "vitest";

const PATIENCE = { timeout: 30_000, interval: 10 };

/** Runs a program on a real pseudo-terminal, with an emulator to read the screen from. It is killed after the test. */
export function openTerminal([program, ...args], { env, cwd = env.HOME, columns = 80, rows = 24 }) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const defined = Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined));
  const child = spawn(program, args, { name: env.TERM, env: defined, cwd, cols: columns, rows });
  let output = "";
  let hasExited = false;
  child.onData((data) => {
    output += data;
    emulator.write(data);
  });
  // Answers to queries, such as where the cursor is.
  emulator.onData((data) => hasExited || child.write(data));
  const exited = new Promise((resolve) =>
    child.onExit((ending) => {
      hasExited = true;
      emulator.write("", () => resolve(ending));
    }),
  );
  onTestFinished(async () => {
    if (!hasExited) child.kill("SIGKILL");
    await exited;
  });

  /** With the lines that have scrolled off the top. */
  const lines = () => {
    const buffer = emulator.buffer.active;
    return Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row).translateToString(true));
  };
  const screen = () => lines().join("\n").trimEnd();
  return {
    emulator,
    lines,
    screen,
    /** Every byte that the program has written. */
    output: () => output,
    /** Resolves to `{ exitCode, signal }`. */
    exited,
    type: (keys) => child.write(keys),
    kill: (signal) => child.kill(signal),
    resize(newColumns, newRows) {
      emulator.resize(newColumns, newRows);
      child.resize(newColumns, newRows);
    },
    /** Waits until the screen shows a text, or matches a pattern. */
    waitFor: (wanted) =>
      vi.waitFor(() => {
        if (typeof wanted === "string" ? screen().includes(wanted) : wanted.test(screen())) return screen();
        throw new Error(`${wanted} is not on the screen:\n${screen()}`);
      }, PATIENCE),
  };
}
