import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { builtInThemes } from "../../src/settings/theme/theme-files.js";
import { newUser, project } from "../support/cli.js";
import { draw, frame } from "../support/frames.js";
import { faultsAgainst } from "../support/json-schema.js";

const THEMES = builtInThemes();
const schemaOf = (kind) => JSON.parse(readFileSync(join(project, "schema", `${kind}.schema.json`), "utf8"));

test("check finds nothing in any of them", () => {
  const paths = THEMES.map(({ path }) => path);
  expect(newUser().run(["check", ...paths])).toEqual({
    status: 0,
    stdout: paths.map((path) => `${path}: ok\n`).join(""),
    stderr: "",
  });
});

test("at least 14 differ in layout, and not only in colour", () => {
  expect(new Set(THEMES.map(({ name }) => draw(`extends = "${name}"`))).size).toBeGreaterThanOrEqual(14);
});

describe.each(THEMES)("$name", ({ name, path }) => {
  test("opens with a comment, describes itself and is valid against the JSON Schema", () => {
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(/^# .*^description = /ms);
    expect(faultsAgainst(schemaOf("theme"), parse(text))).toEqual([]);
  });

  test("is ASCII on a terminal that has nothing else", () => {
    for (const width of [40, 100]) expect(draw(`extends = "${name}"`, { ascii: true, width })).toMatch(/^[ -~\n]+$/);
  });
});

test("the ascii theme is ASCII on every terminal", () => {
  expect(draw('extends = "ascii"', { width: 60 })).toMatch(/^[ -~\n]+$/);
});

test("the JSON Schemas refuse what tsfetch refuses", () => {
  const theme = parse('paddng = 1\nspacing = 1001\nbox = { border = "wavy", padding = [1, 2, 3] }');
  expect(faultsAgainst(schemaOf("theme"), theme)).toEqual(["/paddng", "/spacing", "/box/border", "/box/padding"]);
  const config = parse('theme = "nord"\nshow = "cpu"\n[[custom]]\nid = "a b"\ncommand = ["git"]');
  expect(faultsAgainst(schemaOf("config"), config)).toEqual(["/show", "/custom/0/id"]);
});

test("the default is a rounded box with bars and the palette", () => {
  expect(draw('extends = "default"', { show: ["distro", "memory"], art: false })).toBe(frame`
    ╭─ user@laptop ─────────────────────────╮
    │ Distro  EndeavourOS                   │
    │ Memory  ━━━─────── 9.0 GiB / 32.0 GiB │
    │                                       │
    │ ● ● ● ● ● ● ● ●                       │
    ╰───────────────────────────────────────╯
  `);
});
