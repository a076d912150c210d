import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { clean } from "../../src/core/text/clean.js";
import { crop, lineText, shorten, span } from "../../src/core/text/line.js";
import { cellsOf, isSimple, textWidth } from "../../src/core/text/width.js";
import { wrap } from "../../src/core/text/wrap.js";

const line = (text) => [span(text, {})];
const segmenter = new Intl.Segmenter();
const EVERY = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code));
const matching = (pattern) => EVERY.filter((character) => pattern.test(character));

function isRight(text) {
  const cells = cellsOf(text);
  const expected = Array.from(segmenter.segment(text), ({ segment }) => segment);
  return (
    cells.length === expected.length &&
    cells.every((cell, index) => cell.text === expected[index]) &&
    textWidth(text) === stringWidth(text, { countAnsiEscapeCodes: true })
  );
}

/** The first few that are cut otherwise than by Intl.Segmenter, or measured otherwise than by string-width. */
function wrongOnes(texts) {
  const wrong = texts.filter((text) => !isRight(text)).slice(0, 10);
  return wrong.map((text) => Array.from(text, (character) => character.codePointAt(0).toString(16)).join(" "));
}

test("every code point has the width that string-width gives it", () => {
  expect(EVERY.filter((character) => textWidth(character) !== stringWidth(character)).slice(0, 10)).toEqual([]);
});

test("no character that counts as simple is a control, or fuses with a neighbour", () => {
  const simple = EVERY.filter(isSimple).join("");
  expect(simple.length).toBeGreaterThan(2_000_000);
  expect(simple).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/u);
  const fused = simple.match(/.{1,64}/gu).filter((run) => [...segmenter.segment(run)].length !== [...run].length);
  expect(fused).toEqual([]);
});

test("every letter, mark and format character joins what it should", () => {
  const between = (x) => `क${x}क्${x}क👩${x}\u200d👩\u1100${x}\u1161${x}\u11a8${x}`;
  expect(wrongOnes(matching(/[[\p{Lo}\p{Lm}\p{M}\p{Cf}\p{Cc}\p{Z}]--\p{Ideographic}]/v).map(between))).toEqual([]);
});

test("every emoji is right with a selector, a skin tone, a keycap or a joiner, and so is every flag", () => {
  const endings = ["\ufe0f", "\ufe0e", "🏽", "\ufe0f🏽", "\u20e3", "\ufe0f\u20e3", "\u200d", "\u200d♀"];
  const emoji = matching(/[\p{Emoji}\p{Extended_Pictographic}]/u).flatMap((base) => endings.map((end) => base + end));
  const letters = matching(/\p{Regional_Indicator}/u);
  expect(wrongOnes([...emoji, ...letters.flatMap((first) => letters.map((second) => first + second))])).toEqual([]);
});

test("any sequence of the characters that the rules turn on is right", () => {
  const groups = [
    "a1# \r\n\x1b\xad\u200b\u0301\u0600\u0d4e漢ｶ\uff9e\u3099\u0e33",
    "👩❤☝🏽🏴🇳🇴\u200d\u200d\u200c\ufe0f\u20e3\u{e0067}\u{e007f}",
    "\u1100\u115f\u1160\u1161\u11a8\ua960\ud7b0\ud7cb가각\u302e\u{16d63}",
    "कषব\u094d\u09cd\u093c\u093f\u09be\u200d\u200c\u1780\u17d2",
  ].map((group) => [...group]);
  const texts = [...groups, [...groups.flat(), "\ud83d", "\udc69"]].flatMap((characters) =>
    fc.sample(fc.string({ unit: fc.constantFrom(...characters), maxLength: 10 }), { seed: 1, numRuns: 5000 }),
  );
  expect(wrongOnes([...texts, `❤${"\u200d❤".repeat(24)}`, `❤${"\u200d❤".repeat(25)}`])).toEqual([]);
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

test("cleaning replaces half a surrogate pair, and drops what would fuse with a neighbour", () => {
  expect(clean("a\ud83d👩\udc69")).toBe("a\ufffd👩\ufffd");
  expect(clean("\u0301e\u0301\u0600")).toBe("e\u0301");
  expect(clean("\u1161a\uffff")).toBe("\ufffda");
});
