import { expect, test } from "vitest";
import { draw, frame, laptopWith } from "../support/frames.js";
import { legible, screenOf } from "../support/screen.js";

const rows = (toml, options = {}) => draw(`hide_ascii = true\n${toml}`, { show: ["host", "kernel"], ...options });

test("a row is padding, key, spacing, separator, spacing and value, in blue and yellow", () => {
  expect(legible(rows("", { color: "16" }))).toBe(frame`
      <34>Host<0>    <33>-<0>  user@laptop
      <34>Kernel<0>  <33>-<0>  6.12.8-arch1-1<0>
  `);
  expect(rows('padding = 1\nspacing = 3\nseparator = "->"')).toBe(frame`
     Host     ->   user@laptop
     Kernel   ->   6.12.8-arch1-1
  `);
});

test("an empty separator takes one of the two gaps with it", () => {
  expect(rows('separator = ""')).toBe("  Host    user@laptop\n  Kernel  6.12.8-arch1-1\n");
});

test("the title starts right after the corner, and the inner margin is 1 by 0", () => {
  expect(rows('padding = 0\nseparator = ">"\nbox = { visible = true, title = " hi " }')).toBe(frame`
    ┌ hi ───────────────────────┐
    │ Host    >  user@laptop    │
    │ Kernel  >  6.12.8-arch1-1 │
    └───────────────────────────┘
  `);
});

test("the rows have macchina's keys, in its order", () => {
  const snapshot = laptopWith({ os: { id: "linux", name: "Linux" } });
  expect(
    rows("", { show: undefined, hide: ["swap", "locale"], snapshot })
      .match(/(?<=^ {2}).+?(?= {2})/gm)
      .filter((key, index, keys) => key !== keys[index - 1])
      .join(", "),
  ).toBe(
    "Host, Machine, Kernel, Distro, OS, DE, WM, Packages, Shell, Terminal, Local IP, Brightness, Resolution, Uptime, CPU, CPU Load, Memory, Battery, GPU, Disk Space",
  );
});

test("a bar replaces the value: ten glyphs, the first ceil(percent / 10) in the key colour", () => {
  const show = ["backlight", "cpu_load", "memory", "battery", "disk_space"];
  const output = legible(rows('key_color = "red"\npadding = 0\nbar.visible = true', { show, color: "16" }));
  expect(output.replace(/^.*-<0> {2}/gm, "")).toBe(frame`
    ( <31>● ● ● ● ● ● <0>● ● ● ● )
    ( <31>● ● <0>● ● ● ● ● ● ● ● )
    ( <31>● ● ● <0>● ● ● ● ● ● ● )
    ( <31>● ● ● ● ● ● ● ● ● <0>● )
    ( <31>● ● ● ● ● ● ● ● ● <0>● )<0>
  `);
});

test.each([
  ["Dark", [0]],
  ["Light", [8]],
  ["Full", [0, 8]],
])("the %s palette follows a blank row, in blocks of three cells", async (type, firsts) => {
  const cells = await screenOf(rows(`padding = 0\npalette = { visible = true, type = "${type}" }`, { color: "16" }));
  const blocks = (first) => Array.from({ length: 24 }, (_, cell) => first + Math.floor(cell / 3));
  expect(cells.slice(2).map((row) => row.flatMap((cell) => cell.bg ?? []))).toEqual([[], ...firsts.map(blocks)]);
});

test("a palette's glyph is drawn in each colour, with its spacing", () => {
  const output = legible(rows('palette = { visible = true, glyph = "o", spacing = 1 }', { color: "16" }));
  expect(output.split("\n")[3]).toBe("  <30>o<0> <31>o<0> <32>o<0> <33>o<0> <34>o<0> <35>o<0> <36>o<0> <37>o<0>");
});

test("without colour, a palette of blocks leaves no blank rows", () => {
  expect(rows("palette.visible = true")).toBe(rows(""));
});

test.each([
  ["base", /^3[1-6]$/],
  ["indexed", /^(?:[39]\d|38;5;\d+)$/],
  ["hexadecimal", /^38;2;\d+;\d+;\d+$/],
])("random keys take one colour from the %s pool at each drawing", (pool, form) => {
  const drawings = Array.from({ length: 25 }, () =>
    legible(rows(`randomize = { key_color = true, pool = "${pool}" }`, { color: "truecolor" })),
  );
  const pairs = drawings.map((output) => output.match(/[\d;]+(?=>Host|>Kernel)/g));
  for (const [host, kernel] of pairs) expect([host, kernel]).toEqual([expect.stringMatching(form), host]);
  expect(new Set(pairs.flat()).size).toBeGreaterThan(1);
});
