import { divide } from "./sampler.mjs";

// The part of a cell that each glyph stands for: four rows of a left and a right half, 0 empty to 9 full.
// These are the shapes that the eye reads along the edge of a solid area, so they hold for any font.
// Braces would be markup, and the apostrophe could close a TOML string, so neither is here.
const GLYPH_SHAPES = [
  [" ", "00 00 00 00"],
  [".", "00 00 01 26"],
  [",", "00 00 10 62"],
  [".", "00 00 04 29"],
  [",", "00 00 40 92"],
  ["_", "00 00 00 88"],
  ["o", "00 22 99 99"],
  ["o", "00 00 77 99"],
  ["a", "00 77 99 99"],
  ["d", "04 29 79 99"],
  ["b", "40 92 97 99"],
  ["d", "28 79 99 99"],
  ["b", "82 97 99 99"],
  ["J", "02 06 29 69"],
  ["L", "20 60 92 96"],
  ["Y", "99 79 29 04"],
  ["P", "99 97 92 40"],
  ["Y", "99 99 79 28"],
  ["P", "99 99 97 82"],
  ["`", "28 03 00 00"],
  ["`", "82 30 00 00"],
  ['"', "88 22 00 00"],
  ['"', "99 88 00 00"],
  ["*", "99 99 66 00"],
  ["\\", "69 29 06 02"],
  ["/", "96 92 60 20"],
  ["(", "08 09 09 08"],
  [")", "80 90 90 80"],
  [":", "03 04 04 03"],
  [":", "30 40 40 30"],
  ["-", "00 77 77 00"],
  ["=", "99 11 11 99"],
  ["8", "99 99 99 99"],
].map(([glyph, shape]) => ({ glyph, shape: [...shape.replaceAll(" ", "")].map((digit) => digit / 9) }));

export function asciiCell(sampler, cell) {
  const inks = divide(cell, 2, 4).map(sampler.ink);
  const distances = GLYPH_SHAPES.map(({ shape }) => shape.reduce((sum, ink, at) => sum + (ink - inks[at]) ** 2, 0));
  const { glyph } = GLYPH_SHAPES[distances.indexOf(Math.min(...distances))];
  return { glyph, slot: sampler.mainSlot([cell]) };
}
