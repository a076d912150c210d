import { type Line, type Span, span } from "../../core/text/line.js";
import { PLAIN } from "../../core/text/style.js";
import { cellsOf } from "../../core/text/width.js";
import type { Rect, Region, Target } from "../state/events.js";
import type { Point } from "../state/places.js";
import { asciiGlyph, LOOK } from "./look.js";

const BLANK = span(" ", PLAIN);
/** The second cell of a wide character. */
const COVERED = span("", PLAIN);

/** The cells of a screen, and what each does under the mouse. */
export class Canvas {
  /** Of two that overlap, the later counts. */
  regions: Region[] = [];
  cursor: Point | undefined;
  readonly bounds: Rect;
  private readonly cells: Span[][];

  constructor(
    width: number,
    height: number,
    private readonly ascii: boolean,
  ) {
    this.bounds = { x: 0, y: 0, width, height };
    this.cells = Array.from({ length: height }, () => Array<Span>(width).fill(BLANK));
  }

  /** Draws the studio's own text, and returns the column after it. */
  put(x: number, y: number, line: Line, clip = this.bounds): number {
    const simpler = (part: Span): Span => span([...part.text].map(asciiGlyph).join(""), part.style);
    return this.putVerbatim(x, y, this.ascii ? line.map(simpler) : line, clip);
  }

  /** A wide character that the clip would cut is left out. */
  putVerbatim(x: number, y: number, line: Line, clip = this.bounds): number {
    const row = this.cells[y];
    const [from, to] = [Math.max(0, clip.x), Math.min(this.bounds.width, clip.x + clip.width)];
    if (row === undefined || y < clip.y || y >= clip.y + clip.height) return x;
    let column = x;
    for (const { text, style } of line) {
      if (column >= to) break;
      for (const cell of cellsOf(text)) {
        if (cell.width > 0 && column >= from && column + cell.width <= to) {
          for (let at = column; at < column + cell.width; at++) vacate(row, at);
          row.fill(COVERED, column, column + cell.width)[column] = span(cell.text, style);
        }
        column += cell.width;
      }
    }
    return column;
  }

  /** Draws text that does something when it is clicked. */
  button(x: number, y: number, line: Line, target: Target, clip = this.bounds): number {
    const end = this.put(x, y, line, clip);
    this.mark({ x, y, width: Math.min(end, clip.x + clip.width) - x, height: 1 }, target);
    return end;
  }

  mark(rect: Rect, target: Target): void {
    this.regions.push({ ...rect, target });
  }

  clear({ x, y, width, height }: Rect): void {
    for (let row = y; row < y + height; row++) this.putVerbatim(x, row, [span(" ".repeat(width), PLAIN)]);
  }

  /** Pushes all that has been drawn into the background. */
  fade(): void {
    for (const row of this.cells) {
      for (const [x, cell] of row.entries()) if (cell !== COVERED) row[x] = span(cell.text, LOOK.muted);
    }
  }

  /** Part of a row, with neighbours of one style joined. */
  line(y: number, from = 0, to = this.bounds.width): Line {
    const line: Line = [];
    for (const cell of this.cells[y]?.slice(from, to) ?? []) {
      const last = line.at(-1);
      if (last?.style === cell.style) last.text += cell.text;
      else if (cell !== COVERED) line.push({ ...cell });
    }
    return line;
  }
}

/** Blanks the whole of the character that covers a cell. */
function vacate(row: Span[], column: number): void {
  let at = column;
  while (row[at] === COVERED) at--;
  do row[at++] = BLANK;
  while (row[at] === COVERED);
}
