import {
  type Alignment,
  crop,
  joinLines,
  type Line,
  lineWidth,
  offsetFor,
  repeatTo,
  shorten,
  span,
} from "../text/line.js";
import { cellsOf } from "../text/width.js";
import type { RowEnd } from "./plan.js";

const SHORTEST_RUN = 2;

/** The value, filled or shortened so that the row's end closes it after `room` cells. */
export function withEnd(value: Line, end: RowEnd, room: number, align: Alignment, mark: string): Line {
  const inner = Math.max(0, room - lineWidth(end.line));
  const kept = shorten(value, inner, mark);
  const spare = inner - lineWidth(kept);
  const before = offsetFor(spare, align);
  return crop(joinLines([repeatTo(end.fill, before), kept, repeatTo(end.fill, spare - before), end.line]), room);
}

interface Run {
  /** The index of its span. */
  part: number;
  glyph: string;
  length: number;
  /** Whether it is of line-drawing glyphs, punctuation or spaces. */
  gives: boolean;
}

/** Takes cells from the longest runs of one glyph, so that a drawn edge keeps its corners and its heading. */
export function narrowed(line: Line, width: number): Line {
  let excess = lineWidth(line) - width;
  if (excess <= 0) return line;
  const runs: Run[] = [];
  for (let part = 0; part < line.length; part++) {
    for (const cell of cellsOf(line.at(part)?.text ?? "")) {
      const last = runs.at(-1);
      if (last !== undefined && last.part === part && last.glyph === cell.text) last.length++;
      else runs.push({ part, glyph: cell.text, length: 1, gives: cell.width === 1 && !/[0-9A-Za-z]/.test(cell.text) });
    }
  }
  let longest = runs.reduce((most, run) => (run.gives ? Math.max(most, run.length) : most), 0);
  for (; excess > 0 && longest > SHORTEST_RUN; longest--) {
    for (let index = runs.length - 1; index >= 0 && excess > 0; index--) {
      const run = runs[index] as Run;
      if (!run.gives || run.length < longest) continue;
      run.length--;
      excess--;
    }
  }
  const shorter: Line = [];
  for (const run of runs) shorter.push(span(run.glyph.repeat(run.length), line.at(run.part)?.style ?? {}));
  return shorter;
}
