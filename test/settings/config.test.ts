import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { newUser } from "../support/cli.js";

/** A theme that says its own name. */
const saying = (name, rest = "") => `hide_ascii = true\npadding = 0\nshow = ["shell"]\nseparator = "${name}"\n${rest}`;
const themes = (...names) =>
  Object.fromEntries(names.map((name) => [`.config/tsfetch/themes/${name}.toml`, saying(name)]));
const said = (name) => ({ status: 0, stdout: `Shell  ${name}  zsh 5.9\n`, stderr: "" });

describe("the config", () => {
  test.each([
    ["config.toml", 'theme = "mine"'],
    ["config.json", '{ "$schema": "any", "theme": "mine" }'],
    ["config.yaml", "theme: mine"],
    ["config.yml", "theme: mine"],
    ["config.js", 'module.exports = { theme: "mine" };'],
    ["config.cjs", 'module.exports = { theme: "mi" + "ne" };'],
    ["config.mjs", 'import "node:os";\nexport default { theme: "mine" };'],
  ])("may be %s", (name, text) => {
    expect(newUser({ ...themes("mine"), [`.config/tsfetch/${name}`]: text }).draw()).toEqual(said("mine"));
  });

  test.each([
    ["config.toml", "\ntheme = nord", '2:9: not valid TOML: text needs quotes; write "nord"'],
    ["config.json", '{\n"theme": "nord",\n}', "3:1: not valid JSON: no comma may follow the last entry"],
    ["config.json", '// mine\n{ "theme": "nord" }', "1:1: not valid JSON: JSON has no comments"],
    ["config.json", '{ "theme": "C:\\my.toml" }', "1:12: not valid JSON: double each backslash of a path"],
    ["config.yaml", "show:\n\t- cpu", "2:1: not valid YAML: tab characters must not be used in indentation"],
    [
      "config.yaml",
      "theme:\xa0nord\nshow: [cpu]",
      "1:7: not valid YAML: a no-break or other odd space; type a plain one",
    ],
    ["config.cjs", "\nmodule.exports = nord;", "2:1: cannot run it: nord is not defined"],
    [
      "config.mjs",
      'import os from "node:os";\nexport default {\n a: 1\n b: 2 };',
      "4:1: cannot run it: Unexpected identifier 'b'",
    ],
  ])("that is broken, as %s %j, is named with its cause, and the defaults are drawn", (name, text, message) => {
    const { status, stdout, stderr } = newUser({ [name]: text }).draw(["--config", name]);
    expect([status, stderr]).toEqual([1, `tsfetch: ${name}:${message}\n`]);
    expect(stdout).toContain("╭─ user@laptop ─");
  });

  test("is in XDG_CONFIG_HOME if that is set", () => {
    const user = newUser({ "x/tsfetch/config.toml": 'theme = "x"', "x/tsfetch/themes/x.toml": saying("x") });
    expect(user.draw([], { env: { XDG_CONFIG_HOME: user.path("x") } })).toEqual(said("x"));
  });

  test("is never taken from the working directory", () => {
    const trap = 'require("node:fs").writeFileSync("ran", "");';
    const user = newUser({
      ...themes("mine"),
      ".config/tsfetch/config.json": '{ "theme": "mine" }',
      "project/config.toml": 'theme = "nord"',
      "project/tsfetch/config.toml": 'theme = "nord"',
      "project/mine.toml": saying("theirs"),
      "project/tsfetch.config.cjs": trap,
      "project/.config/config.cjs": trap,
    });
    expect(user.draw([], { cwd: user.path("project"), env: { XDG_CONFIG_HOME: "." } })).toEqual(said("mine"));
    expect(existsSync(user.path("project/ran"))).toBe(false);
  });

  test("adds rows of the user's own, which a theme can name", () => {
    const custom = '[[custom]]\nid = "mood"\nkey = "Mood"\nenv = "MOOD"';
    const user = newUser({
      "c.toml": `show = ["mood"]\n${custom}`,
      "t.toml": saying("-", 'format.mood = "very {$mood}"'),
    });
    expect(user.run(["-c", "c.toml", "-t", "./t.toml"], { env: { MOOD: "calm" } }).stdout).toBe("Mood  -  very calm\n");
  });
});

describe("precedence", () => {
  test("a flag beats TSFETCH_THEME, which beats the config; --no-config reads none", () => {
    const user = newUser({
      ...themes("flag", "env", "config", "default"),
      ".config/tsfetch/config.toml": 'theme = "config"',
    });
    const env = { TSFETCH_THEME: "env" };
    expect([
      user.draw(["-t", "FLAG"], { env }),
      user.draw([], { env }),
      user.draw(),
      user.draw(["--no-config"]),
    ]).toEqual(["flag", "env", "config", "default"].map(said));
  });

  test("for rows, a flag beats the config, which beats the theme", () => {
    const user = newUser({ ...themes("default"), "c.toml": 'show = ["terminal", "wm"]\nhide = ["wm"]' });
    expect(user.draw(["-c", "c.toml"]).stdout).toBe("Terminal  default  kitty\n");
    expect(user.draw(["-c", "c.toml", "-o", "wm"]).stdout).toBe("WM  default  KWin (Wayland)\n");
  });

  test("a theme is looked up in tsfetch's folder, macchina's, the data folders, and last among the built-in ones", () => {
    const user = newUser();
    const folders = ["share/macchina", "share/tsfetch", ".config/macchina", ".config/tsfetch"];
    for (const folder of folders) {
      user.write(`${folder}/themes/Nord.toml`, saying(folder));
      expect(user.draw(["-t", "nord"])).toEqual(said(folder));
    }
  });
});

describe("extends", () => {
  test("merges tables and replaces everything else", () => {
    const user = newUser({
      "a/base.toml": saying("base", 'keys = { shell = "Sh", wm = "Wm" }'),
      "a/top.toml": 'extends = "./base.toml"\nshow = ["wm", "shell"]\nkeys.wm = "Up"',
    });
    expect(user.draw(["-t", "a/top.toml"]).stdout).toBe("Up  base  KWin (Wayland)\nSh  base  zsh 5.9\n");
  });

  test("may name the built-in theme whose name it has taken", () => {
    const user = newUser({ ".config/tsfetch/themes/default.toml": 'extends = "default"\nbox.title = "mine"' });
    expect(user.draw().stdout).toContain("╭mine─");
  });
});
