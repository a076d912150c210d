import { type Cell, cellsOf } from "../core/text/width.js";

/** Any monospace font has these at one cell each. The rest may come from another font, with other widths. */
export function isRegular(text: string): boolean {
  return /^[ -~\xa1-\xff]+$/.test(text);
}

/** Splits text into the stretches that can be pinned to their cells as a whole: regular text, or one glyph repeated. */
export function runsOf(text: string): Cell[] {
  const runs: Cell[] = [];
  let previous = "";
  for (const cell of cellsOf(text)) {
    const last = runs.at(-1);
    const continues = isRegular(cell.text) ? isRegular(previous) : cell.text === previous && /^[─-▟]$/.test(previous);
    if (last && continues) {
      last.text += cell.text;
      last.width += cell.width;
    } else runs.push({ ...cell });
    previous = cell.text;
  }
  return runs;
}
