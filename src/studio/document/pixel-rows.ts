// A grid as the editor holds it: rows of characters, whether or not the legend has them.
import { charactersOf, isClear, legendKey, MAX_PIXELS } from "../../art/grid.js";
import { FileProblem } from "../../node/read-file.js";

export type Rows = string[][];

interface Spot {
  x: number;
  y: number;
}

export const CLEAR = ".";

export function rowsOf(pixels: string): Rows {
  return pixels
    .trimEnd()
    .split("\n")
    .map((line) => charactersOf(line.trimEnd()));
}

export function pixelsOf(rows: Rows): string {
  return rows.map((row) => `${row.join("")}\n`).join("");
}

export function widthOf(rows: Rows): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

/** The pixel's character as a key of the legend; `CLEAR` if it is clear, or outside the rows. */
export function pixelAt(rows: Rows, { x, y }: Spot): string {
  const character = rows[y]?.[x] ?? CLEAR;
  return isClear(character) ? CLEAR : legendKey(character);
}

/** A copy that is a rectangle of at least this size. Throws a `FileProblem` past the limit. */
export function padded(rows: Rows, leastWidth = 0, leastHeight = 0): Rows {
  const [width, height] = [Math.max(widthOf(rows), leastWidth), Math.max(rows.length, leastHeight)];
  if (width * height > MAX_PIXELS) throw new FileProblem("a grid has at most 250,000 pixels");
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => rows[y]?.[x] ?? CLEAR));
}

/** The grid grows to the right and downwards to hold the paint, but not to hold what is clear. */
export function painted(rows: Rows, dabs: (Spot & { character: string })[]): Rows {
  const changes = dabs.filter((dab) => pixelAt(rows, dab) !== dab.character);
  if (changes.length === 0) return rows;
  const reach = (axis: keyof Spot): number => changes.reduce((most, dab) => Math.max(most, dab[axis] + 1), 0);
  const isInside = changes.every(({ x, y }) => rows[y]?.[x] !== undefined);
  const copy = isInside ? rows.map((row) => [...row]) : padded(rows, reach("x"), reach("y"));
  for (const { x, y, character } of changes) copy[y]?.splice(x, 1, character);
  return copy;
}

/** The spots of a straight line, both ends included. */
export function lineBetween(from: Spot, to: Spot): Spot[] {
  const steps = Math.max(1, Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: Math.round(from.x + ((to.x - from.x) * step) / steps),
    y: Math.round(from.y + ((to.y - from.y) * step) / steps),
  }));
}

/** Paints the pixels of one character that join this one. */
export function filled(rows: Rows, start: Spot, character: string): Rows {
  const old = pixelAt(rows, start);
  if (old === character) return rows;
  const copy = padded(rows);
  const waiting = [start];
  for (const { x, y } of waiting) {
    if (copy[y]?.[x] === undefined || pixelAt(copy, { x, y }) !== old) continue;
    copy[y][x] = character;
    waiting.push({ x: x - 1, y }, { x: x + 1, y }, { x, y: y - 1 }, { x, y: y + 1 });
  }
  return copy;
}
