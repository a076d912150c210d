import { type Color, DEFAULT_COLOR, mix } from "./color.js";
import { type Line, span } from "./line.js";
import { itemOf } from "./lists.js";
import type { Gradient, Paint, Style } from "./style.js";
import { cellsOf, textWidth } from "./width.js";

/** The first and last column and row. */
interface Bounds {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

// A cell is about twice as tall as it is wide.
const ROW = 2;

/** The colour at a position from 0 to 1. */
export function colorAt(gradient: Gradient, position: number): Color {
  const last = gradient.stops.length - 1;
  const place = Math.max(0, Math.min(1, position)) ** gradient.curve * last;
  const from = Math.floor(place);
  const start = gradient.stops[from] ?? DEFAULT_COLOR;
  return mix(start, gradient.stops[Math.min(from + 1, last)] ?? start, place - from);
}

/** Turns every gradient in a frame into plain colours. */
export function paintGradients(lines: Line[]): Line[] {
  if (!lines.some((line) => hasGradient(line))) return lines;
  const bounds = measureGradients(lines);
  return lines.map((line, row) => (hasGradient(line) ? paintLine(line, row, bounds) : line));
}

function hasGradient(line: Line): boolean {
  for (let index = 0; index < line.length; index++) if (usesGradient(itemOf(line, index).style)) return true;
  return false;
}

function usesGradient(style: Style): boolean {
  return typeof style.fg === "object" || typeof style.bg === "object";
}

function measureGradients(lines: Line[]): Map<number, Bounds> {
  const all = new Map<number, Bounds>();
  const cover = (paint: Paint | undefined, left: number, right: number, row: number): void => {
    if (typeof paint !== "object" || right < left) return;
    const known = all.get(paint.id) ?? { left, right, top: row, bottom: row };
    known.left = Math.min(known.left, left);
    known.right = Math.max(known.right, right);
    known.bottom = row;
    all.set(paint.id, known);
  };
  for (const [row, line] of lines.entries()) {
    let column = 0;
    for (const { text, style } of line) {
      const end = column + textWidth(text) - 1;
      // Blank cells show no foreground, so they do not stretch its gradient.
      cover(style.fg, column + text.length - text.trimStart().length, end - text.length + text.trimEnd().length, row);
      cover(style.bg, column, end, row);
      column = end + 1;
    }
  }
  return all;
}

function paintLine(line: Line, row: number, bounds: Map<number, Bounds>): Line {
  const painted: Line = [];
  let column = 0;
  for (const part of line) {
    const { style } = part;
    if (!usesGradient(style)) {
      painted.push(part);
      column += textWidth(part.text);
      continue;
    }
    let run = span("", style);
    let runFg: Color | undefined;
    let runBg: Color | undefined;
    for (const cell of cellsOf(part.text)) {
      const fg = cell.text === " " && run.text !== "" && !style.on ? runFg : resolve(style.fg, column, row, bounds);
      const bg = resolve(style.bg, column, row, bounds);
      if (run.text === "" || fg !== runFg || bg !== runBg) {
        run = span("", { fg, bg, on: style.on, link: style.link });
        painted.push(run);
        runFg = fg;
        runBg = bg;
      }
      run.text += cell.text;
      column += cell.width;
    }
  }
  return painted;
}

function resolve(paint: Paint | undefined, column: number, row: number, all: Map<number, Bounds>): Color | undefined {
  if (typeof paint !== "object") return paint;
  const bounds = all.get(paint.id);
  if (bounds === undefined) return colorAt(paint, 0);
  const x = column - bounds.left;
  const y = (row - bounds.top) * ROW;
  const width = bounds.right - bounds.left;
  const height = (bounds.bottom - bounds.top) * ROW;
  if (paint.direction === "around" && width > 0 && height > 0) return colorAround(paint, x, y, width, height);
  if (paint.direction === "diagonal") return colorAt(paint, (x + y) / Math.max(1, width + height));
  const vertical = paint.direction === "vertical" || (paint.direction !== "horizontal" && width === 0);
  return colorAt(paint, vertical ? y / Math.max(1, height) : x / Math.max(1, width));
}

/** Clockwise from the top left corner. Dividers inside blend the two sides that they join. */
function colorAround(gradient: Gradient, x: number, y: number, width: number, height: number): Color {
  const perimeter = 2 * (width + height);
  if (y === 0) return colorAt(gradient, x / perimeter);
  if (y === height) return colorAt(gradient, (2 * width + height - x) / perimeter);
  const share = Math.max(0, Math.min(1, x / width));
  return mix(colorAt(gradient, 1 - y / perimeter), colorAt(gradient, (width + y) / perimeter), share);
}
