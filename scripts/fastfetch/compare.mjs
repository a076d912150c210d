import { textOf } from "../terminal/cells.mjs";
import { crop, describeCell, differingCells, isBlank } from "../terminal/compare.mjs";

/** Each run of digits becomes one `0`. The points between them stay, so that `2.5` is not `3`. */
function masked(row) {
  const isDigit = (column) => /\d/.test(row[column]?.text ?? "");
  return row.flatMap((cell, column) => (!isDigit(column) ? cell : isDigit(column - 1) ? [] : { ...cell, text: "0" }));
}

/** The first cell whose glyph differs, and the first that differs in any way. Undefined where there is none. */
export function compareCells(theirScreen, ourScreen) {
  const [theirs, ours] = [crop(theirScreen), crop(ourScreen)];
  const all = differingCells(theirs, ours);
  const explain = (found) =>
    found &&
    `row ${found.row + 1}, column ${found.column + 1}: ${describeCell(found.theirs)} is ${describeCell(found.ours)}\n` +
      `    fastfetch ${textOf(theirs[found.row] ?? [])}\n    tsfetch   ${textOf(ours[found.row] ?? [])}`;
  return { glyph: explain(all.find((each) => each.theirs.text !== each.ours.text)), style: explain(all[0]) };
}

/** Pairs the lines that are the same, in order. A line that only one program draws counts against the total. */
export function compareLines(theirScreen, ourScreen) {
  const [theirs, ours] = [theirScreen, ourScreen].map((screen) =>
    screen.filter((row) => !row.every(isBlank)).map(masked),
  );
  const [theirTexts, ourTexts] = [theirs.map(textOf), ours.map(textOf)];
  let above = Array.from({ length: ours.length + 1 }, () => []);
  for (const [row, text] of theirTexts.entries()) {
    const next = [[]];
    for (const [other, ourText] of ourTexts.entries()) {
      const longer = above[other + 1].length > next[other].length ? above[other + 1] : next[other];
      next.push(text === ourText ? [...above[other], [row, other]] : longer);
    }
    above = next;
  }
  const pairs = above.at(-1);
  const recolored = pairs.filter(([row, other]) => differingCells([theirs[row]], [ours[other]]).length > 0);
  const unpaired = (texts, side) => texts.filter((_, row) => !pairs.some((pair) => pair[side] === row));
  return {
    total: Math.max(theirs.length, ours.length),
    same: pairs.length,
    sameColors: pairs.length - recolored.length,
    details: [
      ...unpaired(theirTexts, 0).map((text) => `fastfetch ${text}`),
      ...unpaired(ourTexts, 1).map((text) => `tsfetch   ${text}`),
      ...recolored.map(([row]) => `colours   ${theirTexts[row]}`),
    ],
  };
}
