const BLANK = { text: " " };

/** A space shows its background and its underline, but not its colour or weight. */
function seen({ text, ...style } = BLANK) {
  if (text.trim() !== "" || style.inverse || style.underline) return { text: text || " ", ...style };
  return { ...BLANK, bg: style.bg };
}

export function describeCell(cell) {
  const { text, ...style } = seen(cell);
  const set = Object.entries(style).filter(([, value]) => value !== undefined);
  return [`"${text}"`, ...set.map(([name, value]) => (value === true ? name : `${name} ${value}`))].join(" ");
}

export const isBlank = (cell) => describeCell(cell) === describeCell(BLANK);

/** Without the blank rows above and below, and without a margin of `left` columns. */
export function crop(cells, left = 0) {
  const isDrawn = (row) => !row.every(isBlank);
  return cells.slice(cells.findIndex(isDrawn), cells.findLastIndex(isDrawn) + 1).map((row) => row.slice(left));
}

/** Every place where two screens look different, as `{ row, column, theirs, ours }`. */
export function differingCells(theirScreen, ourScreen) {
  const found = [];
  for (let row = 0; row < Math.max(theirScreen.length, ourScreen.length); row++) {
    const [theirRow = [], ourRow = []] = [theirScreen[row], ourScreen[row]];
    for (let column = 0; column < Math.max(theirRow.length, ourRow.length); column++) {
      const [theirs, ours] = [seen(theirRow[column]), seen(ourRow[column])];
      if (describeCell(theirs) !== describeCell(ours)) found.push({ row, column, theirs, ours });
    }
  }
  return found;
}
