import { expect, test } from "vitest";
import { laptop, launcher, newUser, node } from "../support/cli.js";
import { openTerminal } from "../support/terminal.js";

test("on a terminal, tsfetch is in colour and fits its width", async () => {
  const terminal = openTerminal([node, launcher, "--from", laptop], { env: newUser().env, columns: 50, rows: 60 });
  expect((await terminal.exited).exitCode).toBe(0);
  expect(terminal.output()).toContain("\x1b[");
  expect(terminal.screen()).toContain("user@laptop");
  const { active } = terminal.emulator.buffer;
  expect(terminal.lines().filter((_, row) => active.getLine(row).isWrapped)).toEqual([]);
});
