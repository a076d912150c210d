import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { CONFIG, openOwn } from "./studio.js";

const BARE = 'hide_ascii = true\npadding = 0\nseparator = ""\n';
const THREE = `${BARE}show = ["distro", "kernel", "shell"]\n`;
const keysOf = (studio) => studio.preview().match(/^\S+/gm);

test("the table has live values, and a toggled row stays in its place", async () => {
  const studio = await openOwn(THREE, "readouts");
  await studio.press("down", "space");
  expect(studio.lines().slice(4, 8)).toEqual([
    expect.stringMatching(/\[✓\] +distro +Distro +EndeavourOS/),
    expect.stringMatching(/\[ \] +kernel +Kernel +6.12.8-arch1-1/),
    expect.stringMatching(/\[✓\] +shell +Shell +zsh 5.9/),
    expect.stringMatching(/\[ \] +host +Host +user@laptop/),
  ]);
  expect(keysOf(studio)).toEqual(["Distro", "Shell"]);
  await studio.click({ x: 3, y: 7 });
  await studio.click({ x: 3, y: 5 });
  expect(keysOf(studio)).toEqual(["Distro", "Kernel", "Shell", "Host"]);
});

test("rows move up and down, past those that are off", async () => {
  const studio = await openOwn(THREE, "readouts");
  await studio.press("down", "space", "up", "K", "J", "shift+down");
  expect(keysOf(studio)).toEqual(["Shell", "Distro"]);
  await studio.press("K");
  expect(keysOf(studio)).toEqual(["Distro", "Shell"]);
});

test("a row is renamed under whichever name the theme gives it, and formatted", async () => {
  const studio = await openOwn(`${THREE}[keys]\nDistribution = "D"\n`, "readouts");
  await studio.press("enter", ..."猫", "enter", "f", ..."{$id}!", "enter");
  expect(studio.preview()).toMatch(/^D猫 +endeavouros!$/m);
  expect(parse(studio.draft().text).keys).toEqual({ Distribution: "D猫" });
});

test("at the edge of its section a row steps into the next", async () => {
  const sections =
    '[[section]]\ntitle = "A"\nshow = ["distro", "kernel"]\n[[section]]\ntitle = "B"\nshow = ["shell"]\n';
  const studio = await openOwn(BARE + sections, "readouts");
  await studio.press("down", "J");
  expect(keysOf(studio)).toEqual(["A", "Distro", "B", "Kernel", "Shell"]);
  await studio.press("J", "down", "space");
  expect(parse(studio.draft().text).section.map(({ show }) => show)).toEqual([["distro"], ["shell", "kernel", "host"]]);
});

test("a section that takes the rest goes on doing so", async () => {
  const studio = await openOwn(`${BARE}[[section]]\nshow = ["shell"]\n[[section]]\ntitle = "Rest"\n`, "readouts");
  await studio.press("down", "down", "space");
  expect(keysOf(studio).slice(0, 3)).toEqual(["Shell", "Rest", "Machine"]);
  expect(parse(studio.draft().text).section).toEqual([{ show: ["shell"] }, { title: "Rest" }]);
});

test("comments and names from another machine stay in the list", async () => {
  const studio = await openOwn('show = [\n  "distro", # first\n  "branch",\n  "shell",\n]\n', "readouts");
  await studio.press("J", "J");
  expect(studio.draft().text).toBe('show = [\n  "branch",\n  "shell",\n  "distro", # first\n]\n');
});

test("it says so when the config chooses the rows", async () => {
  const studio = await openOwn(THREE, "readouts", { files: { [CONFIG]: 'show = ["cpu"]' } });
  expect(studio.lines()[1]).toContain("Your config or --show chooses the rows");
  expect(keysOf(studio)).toEqual(["CPU"]);
});

test("a narrow panel leaves out the ids, except where the key is only an icon", async () => {
  const studio = await openOwn(`${THREE}keys.kernel = "*"`, "readouts", { columns: 140 });
  expect(studio.lines().slice(4, 6)).toEqual([
    expect.stringMatching(/\[✓\] +Distro +EndeavourOS/),
    expect.stringMatching(/\[✓\] +\* kernel +6.12.8-arch1-1/),
  ]);
});

test("rows that are no plain readouts stay through a move and a toggle", async () => {
  const show = (...rows) => `show = [{ text = "hi" }, ${rows.join(", ")}, "palette"]\n`;
  const distro = '{ readout = "distro", key = "OS" }';
  const studio = await openOwn(show(distro, '"blank"', '"shell"', '"cpu"'), "readouts");
  await studio.press("down", "J", "J", "up", "K", "down", "down");
  expect(studio.draft().text).toBe(show('"shell"', '"blank"', distro, '"cpu"'));
  await studio.press("down", "space");
  expect(studio.draft().text).toBe(show('"shell"', '"blank"', distro));
});

test("a readout's table goes with it to the next section", async () => {
  const sections = (first, second) => `[[section]]\nshow = [${first}]\n[[section]]\nshow = [${second}]\n`;
  const distro = '{ readout = "distro", key = "OS" }';
  const studio = await openOwn(sections(`"shell", ${distro}, "rule"`, '{ text = "hi" }, "cpu"'), "readouts");
  await studio.press("down", "J", "J", "J");
  expect(studio.draft().text).toBe(sections('"shell", "rule"', `{ text = "hi" }, ${distro}, "cpu"`));
});
