import { type Line, lineWidth, span, trimEnd } from "./line.js";
import type { Style } from "./style.js";
import { cellsOf } from "./width.js";

interface StyledCell {
  text: string;
  width: number;
  style: Style;
}

/** Breaks at spaces, and inside a word only when the word is wider than a line. */
export function wrap(line: Line, width: number): Line[] {
  if (lineWidth(line) <= width) return [line];
  const lines: Line[] = [];
  let current: StyledCell[] = [];
  let used = 0;
  for (const cell of styledCells(line)) {
    if (cell.width > width) continue;
    while (used + cell.width > width) {
      const space = cell.text === " " ? -1 : current.findLastIndex((earlier) => earlier.text === " ");
      const end = space > 0 ? space + 1 : current.length;
      lines.push(toLine(current.slice(0, end)));
      current = current.slice(end);
      used = current.reduce((sum, carried) => sum + carried.width, 0);
    }
    if (cell.text === " " && current.length === 0 && lines.length > 0) continue;
    current.push(cell);
    used += cell.width;
  }
  if (current.length > 0 || lines.length === 0) lines.push(toLine(current));
  return lines;
}

function styledCells(line: Line): StyledCell[] {
  const cells: StyledCell[] = [];
  for (const part of line) {
    for (const cell of cellsOf(part.text)) cells.push({ text: cell.text, width: cell.width, style: part.style });
  }
  return cells;
}

function toLine(cells: StyledCell[]): Line {
  const line = cells.map((cell) => span(cell.text, cell.style));
  return trimEnd(line, true);
}
