import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare } from "../../scripts/macchina/compare.mjs";
import { newUser, project } from "../support/cli.js";
import { screenOf } from "../support/screen.js";

const macchina = spawnSync("sh", ["-c", "command -v macchina"], { encoding: "utf8" }).stdout?.trim();
const check = (user, PATH) =>
  spawnSync(process.execPath, [join(project, "scripts/macchina/check.mjs"), user.home], {
    env: { PATH },
    encoding: "utf8",
  });

async function verdictOn(theirs, ours, settings = {}) {
  const drawn = { status: 0, settings, theirs: await screenOf(`${theirs}\n`), ours: await screenOf(`${ours}\n`) };
  return (await compare("", async () => drawn)).verdict;
}

test.each([
  ["a glyph", "Host -> a", "Host => a"],
  ["a gap", "Host - a", "Host  - a"],
  ["a colour", "\x1b[34mHost", "\x1b[94mHost"],
  ["a palette's block", "\x1b[41m   \x1b[0m", "\x1b[42m   \x1b[0m"],
  ["a further row", "Host", "Host\nSwap"],
])("the check sees %s", async (_, theirs, ours) => {
  expect(await verdictOn(theirs, ours)).toBe("different");
});

test("the check passes over other escapes for one colour, and over digits that move", async () => {
  expect(await verdictOn("\x1b[38;5;4mUp \x1b[0m4m", "\x1b[34mUp\x1b[0m 5m")).toBe("same");
});

test("one random colour excuses one colour", async () => {
  const settings = { randomize: { key_color: true } };
  expect(await verdictOn("\x1b[31mKey \x1b[33m-", "\x1b[32mKey \x1b[33m-", settings)).toBe("same");
  expect(await verdictOn("\x1b[31mKey \x1b[33m-", "\x1b[32mKey \x1b[34m-", settings)).toBe("different");
});

test("unlit glyphs may be dim only beside pale ones", async () => {
  const settings = { bar: { visible: true } };
  expect(await verdictOn("\x1b[97m●", "\x1b[97m● \x1b[0;2m●", settings)).toBe("different on purpose");
  expect(await verdictOn("\x1b[31m● \x1b[0m●", "\x1b[31m● \x1b[0;2m●", settings)).toBe("different");
});

test("the check is skipped without macchina", () => {
  const user = newUser();
  expect(check(user, user.home)).toMatchObject({ status: 0, stdout: "skipped: macchina is not on PATH\n" });
});

describe.skipIf(!macchina)("with the real macchina", { timeout: 120_000 }, () => {
  const BOXED = `separator = "🍎"
    bar = { visible = true, glyph = "o " }
    box = { visible = true, title = " hi ", border = "curvy" }
    palette = { visible = true, type = "Full" }`;

  test("each file gets its verdict", () => {
    const user = newUser({
      "macchina.toml": 'theme = "boxed"\nshow = ["Memory", "Kernel"]',
      "themes/boxed.toml": BOXED,
      "themes/older.toml": 'palette = "Light"',
      "themes/values.toml": 'value_color = "red"',
    });
    const { status, stdout } = check(user, process.env.PATH);
    expect(stdout).toContain("2 same, 1 different on purpose, 1 refused by macchina, 0 different\n");
    expect(status).toBe(0);
  });

  test("the check fails if macchina draws one colour otherwise", () => {
    const user = newUser({ "themes/boxed.toml": BOXED });
    chmodSync(user.write("bin/macchina", `#!/bin/sh\n"${macchina}" "$@" | sed 's/38;5;3;/38;5;2;/g'\n`), 0o755);
    const { status, stdout } = check(user, `${user.path("bin")}:${process.env.PATH}`);
    expect(stdout).toContain('macchina "🍎" fg 2\n  tsfetch  "🍎" fg 3');
    expect(status).toBe(1);
  });
});
