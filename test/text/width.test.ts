import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { clean } from "../../src/text/clean.js";
import { crop, lineText, shorten, span } from "../../src/text/line.js";
import { isSimple, textWidth } from "../../src/text/width.js";
import { wrap } from "../../src/text/wrap.js";

const line = (text) => [span(text, {})];
const SIMPLE = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code))
  .concat("\u{f0000}", "\u{f0322}", "\u{ffffd}")
  .filter((character) => isSimple(character));

test("every character of the fast path has the width that string-width gives it", () => {
  expect(SIMPLE.length).toBeGreaterThan(30_000);
  expect(SIMPLE.filter((character) => textWidth(character) !== stringWidth(character))).toEqual([]);
});

test("characters of the fast path do not fuse with each other", () => {
  const texts = fc.array(fc.nat(SIMPLE.length - 1)).map((indexes) => indexes.map((index) => SIMPLE[index]).join(""));
  fc.assert(
    fc.property(texts, (text) => textWidth(text) === stringWidth(text)),
    { seed: 1, numRuns: 500 },
  );
});

test("any clean text has the width that string-width gives it, however long", () => {
  const texts = fc.string({ unit: "grapheme", maxLength: 400, size: "max" }).map(clean);
  fc.assert(
    fc.property(texts, (text) => textWidth(text) === stringWidth(text)),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ["漢字", 4],
  ["cafe\u0301", 4],
  ["👩‍👩‍👧", 2],
  ["🇳🇴", 2],
  ["ｗ", 2],
  ["\uf303", 1],
])("%s is %i cells wide", (text, width) => {
  expect(textWidth(text)).toBe(width);
});

test("a wide character or a grapheme is never cut in half", () => {
  expect(lineText(crop(line("a漢字"), 4))).toBe("a漢");
  expect(lineText(crop(line("e\u0301e\u0301"), 1))).toBe("e\u0301");
  expect(lineText(shorten(line("👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧"), 4, "…"))).toBe("👩‍👩‍👧…");
});

test("wrapping breaks at spaces, and inside a word only if it is wider than the line", () => {
  expect(wrap(line("one two three abcdefghij"), 7).map(lineText)).toEqual(["one two", "three", "abcdefg", "hij"]);
});

test("cleaning drops escape sequences whole, and controls that reorder a line", () => {
  expect(clean("a\x1b[2Jb\x1b]0;title\x07c\x1b]52;c;aGk=\x1b\\d\x9b31me\x07\u202ef\r\ng")).toBe("abcdef g");
});

test("cleaning keeps a flag, but not half of one", () => {
  expect(clean("🇳🇴 🇳")).toBe("🇳🇴 \ufffd");
});
