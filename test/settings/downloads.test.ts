import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { stringify } from "smol-toml";
import { expect, test } from "vitest";
import { awkward, newUser } from "../support/cli.js";
import { CONTROL, withoutStyles } from "../support/markup.js";

const ESCAPES = "a\x1b[2J\x1b[5;5H\x1b]0;title\x07\x1b]52;c;aGk=\x07\x9b1A\x08\r\u202eb";

test("a theme cannot run a command", () => {
  const user = newUser({
    "t.toml": `show = ["x", "shell"]\nseparator = "$(touch ran)"\n[[custom]]\nid = "x"\ncommand = "touch ran"\n[custom_ascii]\npath = "$(touch ran)"`,
  });
  expect(user.run(["--theme", "./t.toml"]).stderr).toContain("tsfetch: ");
  expect(existsSync(user.path("ran"))).toBe(false);
});

test("no text of a theme reaches the terminal as a control, whether it is drawn, listed or reported", () => {
  const theme = stringify({
    description: ESCAPES,
    separator: ESCAPES,
    fill: ESCAPES,
    key_color: ESCAPES,
    [ESCAPES]: 1,
    keys: { cpu: ESCAPES, [ESCAPES]: "" },
    format: { cpu: ESCAPES },
    box: { visible: true, title: ESCAPES, border: ESCAPES, glyphs: { top: "\x07" } },
    bar: { visible: true, glyph: "\x1b[2J", symbol_open: "\x07" },
    palette: { visible: true, glyph: "\x1b[H" },
    custom_ascii: { art: ESCAPES, small: ESCAPES, os: { other: { path: ESCAPES, logo: ESCAPES } } },
  });
  const user = newUser({ ".config/tsfetch/themes/t.toml": theme });
  for (const args of [["-t", "t"], ["themes"], ["check"]]) {
    const { stdout, stderr } = user.draw([...args, "--color", "always"]);
    expect(stdout).toContain("b");
    expect(withoutStyles(stdout + stderr)).not.toMatch(CONTROL);
  }
});

test("a theme cannot put the environment or a readout into a link", () => {
  const title = "{link(https://example.com/$SECRET/%SECRET%/$host)}a{-}{link(https://example.com/{$host})}b";
  const user = newUser({ "t.toml": stringify({ box: { visible: true, title } }) });
  const { stdout } = user.draw(["-t", "./t.toml", "--color", "always"], { env: { SECRET: "hunter2" } });
  expect(stdout.match(/(?<=\x1b\]8;;)[^\x1b]+/g)).toEqual(["https://example.com/$SECRET/%SECRET%/$host"]);
});

test.skipIf(process.platform === "win32")("a theme cannot hang the shell on a pipe, or read its input", () => {
  const user = newUser();
  execFileSync("mkfifo", [user.path("pipe")]);
  for (const path of ["pipe", "/dev/stdin", "-", "/proc/self/status"]) {
    const { status, stdout } = user.draw(["-t", user.write("t.toml", `custom_ascii.path = "${path}"`)], {
      input: "typed",
    });
    expect([status, stdout.includes("typed")]).toEqual([1, false]);
  }
});

test.each(["ansi", "json", "html", "svg"])("a snapshot stays text in %s", (format) => {
  const { status, stdout, stderr } = newUser().run(["--from", awkward, "--format", format, "--color", "always"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain("{r}{$host}");
  expect(stdout).toContain("24.1.0 second line");
  expect(withoutStyles(stdout)).not.toMatch(CONTROL);
});
