import fc from "fast-check";
import { stringify } from "smol-toml";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { builtInThemes } from "../../src/settings/theme/theme-files.js";
import { draw, laptopWith } from "../support/frames.js";
import { CONTROL, withoutStyles } from "../support/markup.js";
import { screenOf } from "../support/screen.js";

const numRuns = Number(process.env.TSFETCH_TEST_RUNS ?? 250);
const widths = fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 40 }));
const small = fc.nat(4);
const some = (entries) => fc.record(entries, { requiredKeys: [] });
const pick = fc.constantFrom;
const textOf = (unit, maxLength) => fc.string({ unit, maxLength, size: "max" });

const AWKWARD = [
  "👩‍👩‍👧",
  "🇳",
  "🇳🇴",
  "❤️",
  "\u0301",
  "\u200d",
  "\ufe0f",
  "\u0600",
  "ᄀ",
  "ᅡ",
  "ﾞ",
  "\t",
  "\x1b[2J",
  " ",
  "a",
];
const anyCharacter = fc
  .oneof(textOf("binary", 1), textOf("grapheme", 1), pick(...AWKWARD))
  .filter((character) => !/[═-╬]/.test(character));
// The emulator's tables are those of Unicode 6, which has no wide emoji.
const oldCharacter = pick(..."abc  é漢字한ｗЖ→", "e\u0301", "\t", "\x1b[31m", "\r", "\x08");

function snapshots(character) {
  const text = textOf(character, 50);
  return fc
    .tuple(text, text, text, fc.nat(100))
    .map(([user, model, name, percent]) =>
      laptopWith({ host: { user, hostname: "h" }, cpu: { model }, shell: { name }, cpu_load: { percent } }),
    );
}

function themes(character, box) {
  // Braces are left out, as a near miss of a tag is a finding.
  const text = textOf(character, 6).map((each) => each.replace(/[{}]/g, ""));
  const title = fc.oneof(text, pick(" {$host} ", "{$cpu}"));
  const alignment = pick("left", "center", "right");
  const boxes = fc
    .tuple(
      some({
        titles: some({ top_left: title, top_center: title, top_right: title, bottom_center: title, inside: title }),
        padding: fc.tuple(small, small, small, small),
        align: alignment,
        width: fc.oneof(pick("full"), widths),
        min_width: widths,
        max_width: widths,
        height: fc.nat(12),
        background: pick("blue", "gradient(red, blue)"),
      }),
      box,
    )
    .map(([sizes, border]) => ({ ...sizes, ...border }));
  const optional = some({
    padding: small,
    spacing: small,
    separator: text,
    fill: text,
    key_align: alignment,
    value_align: alignment,
    overflow: pick("ellipsis", "crop", "wrap"),
    keys: some({ cpu: text, shell: text }),
    format: some({ memory: pick("{$bar} {$used}", "{$cpu}{$shell}{n}{$bar}") }),
    table: some({ header: fc.tuple(text, text), column_separator: fc.boolean(), row_separator: fc.boolean() }),
    bar: some({ visible: pick(true), kind: pick("smooth", "glyphs"), glyph: pick("漢", "", "ab"), spacing: small }),
    palette: some({ visible: pick(true), glyph: pick("漢", "● "), spacing: small }),
    section: pick([{ title: "漢 {$shell}", show: ["cpu"] }, { show: ["host", "memory"] }, { title: "Rest" }]),
    layout: some({ sections: pick("stack", "columns", "joined") }),
  });
  const art = fc.record({
    art: fc.array(text, { maxLength: 4 }).map((lines) => lines.join("\n")),
    position: pick("left", "right", "top", "bottom"),
    align: pick("start", "center", "end"),
    gap: small,
  });
  return fc.tuple(optional, boxes, art).map(([theme, box, custom_ascii]) => stringify({ ...theme, box, custom_ascii }));
}

const show = ["host", "cpu", "shell", "memory", "cpu_load"];

function expectToFit(output, width) {
  for (const line of output.split("\n")) {
    expect(stringWidth(withoutStyles(line))).toBeLessThanOrEqual(width);
    expect(withoutStyles(line)).not.toMatch(CONTROL);
    expect(line).not.toMatch(/ $/);
  }
}

test("with any theme and any Unicode values, no line overflows or ends in bare spaces", () => {
  const box = some({ visible: pick(true), sides: fc.subarray(["top", "right", "bottom", "left"]) });
  const cases = [themes(anyCharacter, box), snapshots(anyCharacter), widths, pick("none", "truecolor")];
  fc.assert(
    fc.property(...cases, (theme, snapshot, width, color) => {
      expectToFit(draw(theme, { snapshot, width, color, show }), width);
    }),
    { seed: 1, numRuns },
  );
});

test.each(builtInThemes().map(({ name }) => name))("%s fits any width with any values", (name) => {
  fc.assert(
    fc.property(snapshots(anyCharacter), widths, (snapshot, width) => {
      expectToFit(draw(`extends = "${name}"`, { snapshot, width, color: "truecolor" }), width);
    }),
    { seed: 1, numRuns: numRuns / 10 },
  );
});

/** Follows each box from its top left corner, and says whether its sides and other corners are where they belong. */
function hasStraightBoxes(grid) {
  const corners = grid.flatMap((row, y) => row.flatMap((text, x) => (text === "╔" ? [[x, y]] : [])));
  return corners.every(([left, top]) => {
    const right = grid[top].indexOf("╗", left);
    const bottom = grid.findIndex((row, y) => y > top && !"║╠".includes(row[left] || " "));
    const sides = grid.slice(top + 1, bottom).every((row) => "║╣".includes(row[right] || " "));
    return sides && grid[bottom]?.[left] === "╚" && grid[bottom][right] === "╝";
  });
}

const doubleBox = pick({ visible: true, border: "double" });

test("with any Unicode values, borders are straight", () => {
  const segmenter = new Intl.Segmenter();
  const cellsOf = ({ segment }) => Array(stringWidth(segment)).fill(segment);
  fc.assert(
    fc.property(themes(anyCharacter, doubleBox), snapshots(anyCharacter), widths, (theme, snapshot, width) => {
      const output = draw(theme, { snapshot, width, show });
      const grid = output.split("\n").map((line) => [...segmenter.segment(line)].flatMap(cellsOf));
      expect(hasStraightBoxes(grid), output).toBe(true);
    }),
    { seed: 2, numRuns },
  );
});

test("a terminal emulator agrees: no line wraps, and borders are straight", async () => {
  let boxes = 0;
  await fc.assert(
    fc.asyncProperty(
      themes(oldCharacter, doubleBox),
      snapshots(oldCharacter),
      widths,
      async (theme, snapshot, width) => {
        const output = draw(theme, { snapshot, width, show, color: "truecolor" });
        const grid = (await screenOf(output, Math.max(2, width))).map((row) => row.map((cell) => cell.text));
        expect(grid.length).toBe(output.split("\n").length - 1);
        expect(hasStraightBoxes(grid), output).toBe(true);
        if (output.includes("╔")) boxes++;
      },
    ),
    { seed: 3, numRuns: numRuns / 2 },
  );
  expect(boxes).toBeGreaterThan(numRuns / 5);
});
