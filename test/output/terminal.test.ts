import { describe, expect, test } from "vitest";
import { toAnsi } from "../../src/core/output/ansi.js";
import { colorLevel, columnsOf, needsAscii } from "../../src/core/output/terminal.js";
import { parseMarkup } from "../../src/markup/markup.js";
import { scopeOf } from "../support/markup.js";
import { legible } from "../support/screen.js";

const systemWith = (env) => ({ platform: "linux", env: (name) => env[name] });
const TERMINAL = { isTerminal: true, columns: 100 };
const PIPE = { isTerminal: false, columns: 0 };

describe("the ANSI writer", () => {
  const write = (text, level) => legible(toAnsi(parseMarkup(text, scopeOf()), level));

  test.each([
    ["truecolor", "<1;38;2;255;0;0;48;5;21>x<0>\n"],
    ["256", "<1;38;5;196;48;5;21>x<0>\n"],
    ["16", "<1;91;104>x<0>\n"],
    ["none", "x\n"],
  ])("steps colours down to %s", (level, expected) => {
    expect(write("{bold #f00 on_21}x", level)).toBe(expected);
  });

  test("closes styles and links at each line's end, and ends in a reset and a newline", () => {
    expect(write("{red link(https://example.com)}a{n}{-}b", "16")).toBe(
      "<link https://example.com><31>a<link ><0>\nb<0>\n",
    );
  });

  test("keeps spaces at a line's end only if they can be seen", () => {
    expect(write("{red}a  {n}{on_blue}b  ", "16")).toBe("<31>a<0>\n<31;44>b  <0>\n");
    expect(write("{on_blue}b  ", "none")).toBe("b\n");
  });
});

describe("the terminal", () => {
  test.each([
    ["auto", { TERM: "xterm" }, TERMINAL, "16"],
    ["auto", { TERM: "xterm-256color" }, TERMINAL, "256"],
    ["auto", { TERM: "xterm-256color", COLORTERM: "truecolor" }, TERMINAL, "truecolor"],
    ["auto", { TERM: "xterm-kitty" }, TERMINAL, "truecolor"],
    ["auto", { TERM: "screen.xterm-256color", STY: "1.a", COLORTERM: "truecolor" }, TERMINAL, "256"],
    ["auto", { TERM: "screen.alacritty", STY: "1.a", TERM_PROGRAM: "WezTerm" }, TERMINAL, "16"],
    ["auto", { TERM: "xterm-256color", STY: "1.a", COLORTERM: "truecolor" }, TERMINAL, "256"],
    ["auto", { TERM: "xterm-kitty", STY: "1.a" }, TERMINAL, "truecolor"],
    ["auto", { TERM: "screen-256color", TMUX: "/a,1,0", COLORTERM: "truecolor" }, TERMINAL, "truecolor"],
    ["auto", { TERM: "dumb" }, TERMINAL, "none"],
    ["auto", { TERM: "xterm", NO_COLOR: "1" }, TERMINAL, "none"],
    ["auto", { TERM: "xterm", FORCE_COLOR: "0" }, TERMINAL, "none"],
    ["auto", { TERM: "xterm" }, PIPE, "none"],
    ["auto", { FORCE_COLOR: "2" }, PIPE, "256"],
    ["always", { NO_COLOR: "1" }, PIPE, "16"],
    ["never", { FORCE_COLOR: "3" }, TERMINAL, "none"],
    ["256", { FORCE_COLOR: "0" }, PIPE, "256"],
  ])("--color %s with %j and %j gives %s", (mode, env, screen, level) => {
    expect(colorLevel(mode, systemWith(env), screen)).toBe(level);
  });

  test.each([
    [{ TERM: "dumb", LANG: "en_US.UTF-8" }, true],
    [{ LANG: "de_DE.ISO-8859-15@euro" }, true],
    [{ LANG: "en_US.UTF-8", LC_ALL: "ru_RU.KOI8-R" }, true],
    [{ LANG: "ja_JP.eucJP", LC_CTYPE: "C.utf8" }, false],
    [{ LANG: "C" }, false],
    [{}, false],
  ])("with %j, ASCII is needed: %s", (env, expected) => {
    expect(needsAscii(systemWith(env))).toBe(expected);
  });

  test("the width is the terminal's, else COLUMNS, else unknown", () => {
    const columns = (COLUMNS, screen) => columnsOf(systemWith({ COLUMNS }), screen);
    expect([columns("60", TERMINAL), columns("60", PIPE), columns("wide", PIPE), columns("-3", PIPE)]).toEqual([
      100, 60, 0, 0,
    ]);
  });
});
