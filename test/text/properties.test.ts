import fc from "fast-check";
import { expect, test } from "vitest";
import { detectFormat, readArt } from "../../src/art/read.js";
import { toAnsi } from "../../src/core/output/ansi.js";
import { paintGradients } from "../../src/core/text/gradient.js";
import { TooLarge } from "../../src/markup/line-builder.js";
import { parseColor, toHex } from "../../src/markup/parse-color.js";
import { isBadWord, StyleParser } from "../../src/markup/parse-style.js";
import { CONTROL, scopeOf, withoutStyles } from "../support/markup.js";

const SEEDED = { seed: 1, numRuns: 1500 };
const soup = (...pieces) =>
  fc
    .array(
      fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: "binary", maxLength: 2 })),
      {
        maxLength: 30,
        size: "max",
      },
    )
    .map((parts) => parts.join(""));

const COLOR = [
  "#",
  "f",
  "0",
  "25",
  "999",
  ".",
  "%",
  ",",
  " ",
  "/",
  ")",
  "rgb(",
  "hsl(",
  "rgb:",
  "rgba:",
  "light",
  "red",
];
const STYLE = [...COLOR, "bold ", "on_", "gradient(", "rainbow ", "curve=", "vertical", "link(http://a", "c1 ", "\x07"];
const MARKUP = ["{", "}", "{r}", "{/}", "{-}", "{n}", "{rainbow}", "{link(http://a", ")}", "\n", "\t", "\r", "$", "\\"];
const ANSI = [
  "\x1b",
  "\x1b[",
  "\x1b]",
  "\x9b",
  "\\e[",
  "38;2;",
  "48;5;",
  "38:2::",
  "1",
  "300",
  ";",
  "m",
  "C",
  "H",
  "\x07",
];

test("the colour parser gives a real colour or none", () => {
  const numbers = fc.array(fc.constantFrom("0", "99.9", "100%", "255", "999", "360deg"), {
    minLength: 3,
    maxLength: 3,
  });
  const calls = fc.tuple(fc.constantFrom("rgb", "hsl"), numbers).map(([model, parts]) => `${model}(${parts})`);
  fc.assert(
    fc.property(fc.oneof(soup(...COLOR), calls), (text) => {
      const color = parseColor(text, true);
      fc.pre(color !== undefined);
      expect(Number.isInteger(color) && color < 0x2000000).toBe(true);
      expect(toHex(color)).toMatch(/^#[\da-f]{6}$/);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test("whatever the style parser accepts is written as well-formed escapes", () => {
  fc.assert(
    fc.property(soup(...STYLE), (text) => {
      const style = new StyleParser().parse(text);
      if (isBadWord(style)) expect(style.word).not.toBe("");
      else expect(withoutStyles(toAnsi(paintGradients([[{ text: "ab", style }]]), "truecolor"))).toBe("ab\n");
    }),
    SEEDED,
  );
});

test.each(["auto", "markup", "plain", "ansi", "neofetch", "fastfetch"])("no control gets through %s art", (named) => {
  fc.assert(
    fc.property(soup(...MARKUP, ...ANSI, "${c1}", "$2", "\x9d", "\u202e", "\x08", "x"), (text) => {
      try {
        const lines = readArt(text, named === "auto" ? detectFormat(text, scopeOf()) : named, scopeOf());
        expect(withoutStyles(toAnsi(paintGradients(lines), "truecolor"))).not.toMatch(CONTROL);
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
      }
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
