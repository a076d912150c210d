import { ansiLine } from "../../core/output/ansi.js";
import type { ColorLevel } from "../../core/text/color.js";
import { type Line, lineText, span } from "../../core/text/line.js";
import { PLAIN, type Style } from "../../core/text/style.js";
import { cellsOf } from "../../core/text/width.js";
import { moveTo } from "../terminal/take-over.js";

interface Cell {
  /** Empty for the second half of a wide character. */
  text: string;
  style: Style;
  /** Equal for two styles that look the same. */
  look: string;
}

const BLANK: Cell = { text: " ", style: PLAIN, look: " " };

/** A rectangle of the screen. It remembers what it shows, so as to send only the cells that change. */
export class Repainter {
  private shown: { text: string; cells: Cell[] }[] = [];

  constructor(
    private readonly level: ColorLevel,
    private readonly left = 0,
    private readonly top = 0,
  ) {}

  /** What turns the last lines into these. Nothing is erased first, so nothing flickers. */
  changesTo(lines: Line[]): string {
    let changes = "";
    for (let y = 0; y < Math.max(lines.length, this.shown.length); y++) {
      const [line, before] = [lines[y] ?? [], this.shown[y]];
      const text = this.write(line);
      if (text === before?.text) continue;
      const cells = this.cellsIn(line);
      changes += this.changesInRow(before?.cells ?? [], cells, y);
      this.shown[y] = { text, cells };
    }
    return changes;
  }

  private changesInRow(before: Cell[], after: Cell[], y: number): string {
    const differs = (x: number): boolean => {
      const [old, next] = [before[x] ?? BLANK, after[x] ?? BLANK];
      return old.text !== next.text || old.look !== next.look;
    };
    let changes = "";
    for (let x = 0, end = Math.max(before.length, after.length); x < end; x++) {
      if (!differs(x)) continue;
      const start = x;
      const run: Line = [];
      for (; x < end && differs(x); x++) run.push(after[x] ?? BLANK);
      changes += moveTo(this.left + start, this.top + y) + this.write(run);
    }
    return changes;
  }

  private cellsIn(line: Line): Cell[] {
    const cells: Cell[] = [];
    for (const { text, style } of line) {
      const look = this.write([span(" ", style)]);
      for (const cell of cellsOf(text)) {
        for (let half = 0; half < cell.width; half++) cells.push({ text: half === 0 ? cell.text : "", style, look });
      }
    }
    return cells;
  }

  private write(line: Line): string {
    return this.level === "none" ? lineText(line) : ansiLine(line, this.level);
  }
}
