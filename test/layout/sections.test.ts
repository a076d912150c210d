import { expect, test } from "vitest";
import { draw, frame } from "../support/frames.js";

const SECTIONS = `
[[section]]
title = " Soft "
show = ["shell", "terminal"]
[[section]]
title = " Hard "
show = ["cpu_load"]
`;
const sections = (toml, options = {}, list = SECTIONS) =>
  draw(`hide_ascii = true\npadding = 0\nseparator = ""\n${toml}\n${list}`, options);
const STACKED = frame`
  ┌ Soft ─────────────┐
  │ Shell     zsh 5.9 │
  │ Terminal  kitty   │
  └───────────────────┘
  ┌ Hard ─────────────┐
  │ CPU Load  12%     │
  └───────────────────┘
`;

test("stacked sections share a width and line their values up", () => {
  expect(sections("box.visible = true")).toBe(STACKED);
});

test("sections in columns share a height", () => {
  expect(sections('box.visible = true\nlayout.sections = "columns"', { width: 39 })).toBe(frame`
    ┌ Soft ─────────────┐ ┌ Hard ─────────┐
    │ Shell     zsh 5.9 │ │ CPU Load  12% │
    │ Terminal  kitty   │ │               │
    └───────────────────┘ └───────────────┘
  `);
});

test("columns that do not fit are stacked", () => {
  expect(sections('box.visible = true\nlayout.sections = "columns"', { width: 38 })).toBe(STACKED);
});

test("the last section takes the columns that would stay empty", () => {
  const layout = 'box.visible = true\nlayout = { sections = "columns", columns = 2 }';
  expect(sections(layout, {}, `${SECTIONS}[[section]]\nshow = ["backlight"]`)).toBe(frame`
    ┌ Soft ───────────────┐ ┌ Hard ─────────┐
    │ Shell       zsh 5.9 │ │ CPU Load  12% │
    │ Terminal    kitty   │ │               │
    └─────────────────────┘ └───────────────┘
    ┌───────────────────────────────────────┐
    │ Brightness  60%                       │
    └───────────────────────────────────────┘
  `);
});

test("joined sections are one box with dividers", () => {
  expect(sections('box = { visible = true, title = " Me " }\nlayout.sections = "joined"')).toBe(frame`
    ┌ Me ───────────────┐
    ├ Soft ─────────────┤
    │ Shell     zsh 5.9 │
    │ Terminal  kitty   │
    ├ Hard ─────────────┤
    │ CPU Load  12%     │
    └───────────────────┘
  `);
});

test("without a box, a title has a line of its own", () => {
  expect(sections("")).toBe(frame`
     Soft
    Shell     zsh 5.9
    Terminal  kitty

     Hard
    CPU Load  12%
  `);
});

test("a section's box overrides [box], whose titles go on the first and the last", () => {
  const box = 'box = { visible = true, titles = { top_right = "first", bottom_right = "last" } }';
  expect(sections(box, {}, `${SECTIONS}box = { border = "double" }`)).toBe(frame`
    ┌ Soft ────────first┐
    │ Shell     zsh 5.9 │
    │ Terminal  kitty   │
    └───────────────────┘
    ╔ Hard ═════════════╗
    ║ CPU Load  12%     ║
    ╚═══════════════last╝
  `);
});

test("a section with no rows is not drawn, and rows that have no section get one", () => {
  expect(sections("box.visible = true", { show: ["backlight", "shell"] })).toBe(frame`
    ┌ Soft ───────────────┐
    │ Shell       zsh 5.9 │
    └─────────────────────┘
    ┌─────────────────────┐
    │ Brightness  60%     │
    └─────────────────────┘
  `);
});
