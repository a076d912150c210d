import { channels, DEFAULT_COLOR } from "../core/text/color.js";
import { type Line, type Span, span } from "../core/text/line.js";
import { sum } from "../core/text/lists.js";
import { type Paint, PLAIN, type Style } from "../core/text/style.js";
import { cellsOf } from "../core/text/width.js";
import { brightness } from "./brightness.js";
import type { Grid } from "./grid.js";

/** What pixels are drawn with. The Linux console's fonts have whole blocks and `shades`, but no half blocks. */
export type Glyphs = "halves" | "shades" | "ascii";

/** In a smaller sprite, leaving out the dark pixels would spoil its shape more than it would show its features. */
const SMALLEST_WITH_FEATURES = 12;

/** The glyphs for a cell whose top pixel, bottom pixel, or both are drawn. */
const INK: Record<Glyphs, { top: string; bottom: string; both: string }> = {
  halves: { top: "▀", bottom: "▄", both: "█" },
  shades: { top: "▒", bottom: "▒", both: "█" },
  ascii: { top: '"', bottom: ",", both: "#" },
};
const BLANK = span(" ", PLAIN);

/** Draws a cell from its column, and the row of its top pixel. */
type Pen = (x: number, y: number) => Span;

/** A line for every two rows. The characters of `art` other than spaces are laid on top. */
export function gridLines(grid: Grid<Paint>, glyphs: Glyphs, art: Line[] = []): Line[] {
  const pen = { halves: halfBlocks, shades, ascii: letters }[glyphs](grid);
  return linesOf(grid, pen, art, glyphs !== "ascii");
}

/** The same shape for a terminal without colour, where a cell of two colours would show as half a hole. */
export function uncoloredGridLines(grid: Grid<Paint>, glyphs: Glyphs, art: Line[] = []): Line[] {
  const ink = withoutFeatures(grid);
  return linesOf(grid, (x, y) => span(inkAt(ink, x, y, glyphs), PLAIN), art, false);
}

function inkAt(grid: Grid<Paint>, x: number, y: number, glyphs: Glyphs): string {
  const [hasTop, hasBottom] = [grid[y]?.[x] !== undefined, grid[y + 1]?.[x] !== undefined];
  if (!hasTop && !hasBottom) return " ";
  return INK[glyphs][hasTop && hasBottom ? "both" : hasTop ? "top" : "bottom"];
}

const foreground = (paint: Paint | undefined): Style => (paint === DEFAULT_COLOR ? PLAIN : { fg: paint });

/** The terminal's own text colour cannot be a background. */
const background = (paint: Paint | undefined): Paint | undefined => (paint === DEFAULT_COLOR ? undefined : paint);

function halfBlocks(grid: Grid<Paint>): Pen {
  return (x, y) => {
    const [top, bottom] = [grid[y]?.[x], grid[y + 1]?.[x]];
    if (top === undefined || bottom === undefined) {
      return top === bottom ? BLANK : span(inkAt(grid, x, y, "halves"), foreground(top ?? bottom));
    }
    // The background fills the seams that some fonts leave between blocks.
    if (top === bottom) return span("█", { ...foreground(top), bg: background(top) });
    // The glyph is the half that is on the sprite's edge, so that the outline survives if the colours are stripped.
    const isLowerEdge = grid[y + 2]?.[x] === undefined && grid[y - 1]?.[x] !== undefined;
    return bottom === DEFAULT_COLOR || (isLowerEdge && top !== DEFAULT_COLOR)
      ? span("▄", { ...foreground(bottom), bg: top })
      : span("▀", { ...foreground(top), bg: bottom });
  };
}

/** A cell of two colours mixes them. */
function shades(grid: Grid<Paint>): Pen {
  return (x, y) => {
    const paints = [grid[y]?.[x], grid[y + 1]?.[x]].filter((paint) => paint !== undefined);
    // The console has no bright backgrounds, so the lighter colour is the glyph's.
    const [light, dark] = paints.sort((a, b) => brightnessOf(b) - brightnessOf(a));
    if (light === undefined) return BLANK;
    return light === dark ? span("█", foreground(light)) : span("▒", { ...foreground(light), bg: background(dark) });
  };
}

function letters(grid: Grid<Paint>): Pen {
  const ink = withoutFeatures(grid);
  return (x, y) => {
    const paint = ink[y]?.[x] ?? ink[y + 1]?.[x] ?? grid[y]?.[x];
    return paint === undefined ? BLANK : span(inkAt(ink, x, y, "ascii").replace(" ", ":"), foreground(paint));
  };
}

function brightnessOf(paint: Paint): number {
  const { red, green, blue } = channels(typeof paint === "number" ? paint : (paint.stops[0] ?? DEFAULT_COLOR));
  return brightness(red, green, blue);
}

/** Clears the dark pixels inside the outline, such as eyes or a night sky, so that one colour can show the picture. */
function withoutFeatures(grid: Grid<Paint>): Grid<Paint> {
  const width = Math.max(0, ...grid.map((row) => row.length));
  if (Math.min(width, grid.length) < SMALLEST_WITH_FEATURES) return grid;
  const levels = grid.flatMap((row) => row.flatMap((paint) => (paint === undefined ? [] : brightnessOf(paint))));
  const dark = (0.85 * sum(levels)) / levels.length;
  const isInside = (x: number, y: number): boolean =>
    ![grid[y - 1]?.[x], grid[y + 1]?.[x], grid[y]?.[x - 1], grid[y]?.[x + 1]].includes(undefined);
  return grid.map((row, y) =>
    row.map((paint, x) => (paint !== undefined && brightnessOf(paint) < dark && isInside(x, y) ? undefined : paint)),
  );
}

function linesOf(grid: Grid<Paint>, pen: Pen, art: Line[], hasBackdrop: boolean): Line[] {
  return Array.from({ length: Math.max(Math.ceil(grid.length / 2), art.length) }, (_, index) => {
    const y = 2 * index;
    const [tops = [], bottoms = []] = [grid[y], grid[y + 1]];
    const line: Line = [];
    let x = 0;
    for (const { part, width } of piecesOf(art[index] ?? [])) {
      const isCovered = hasBackdrop && tops[x] !== undefined && bottoms[x] !== undefined;
      const bg = part.style.bg ?? (isCovered ? background(tops[x]) : undefined);
      append(line, part.text === " " ? pen(x, y) : { ...part, style: { ...part.style, bg } });
      x += width;
    }
    for (; x < Math.max(tops.length, bottoms.length); x++) append(line, pen(x, y));
    return line;
  });
}

/** Each character and variable of a line of art, with the number of cells that it covers. */
function piecesOf(line: Line): { part: Span; width: number }[] {
  return line.flatMap((part) =>
    part.variable === undefined
      ? cellsOf(part.text).map(({ text, width }) => ({ part: span(text, part.style), width }))
      : { part, width: part.form?.width ?? 0 },
  );
}

function append(line: Line, part: Span): void {
  const last = line.at(-1);
  const isText = last?.variable === undefined && part.variable === undefined;
  if (last && isText && isSameStyle(last.style, part.style)) last.text += part.text;
  else line.push({ ...part });
}

function isSameStyle(a: Style, b: Style): boolean {
  return a.fg === b.fg && a.bg === b.bg && a.on === b.on && a.off === b.off && a.link === b.link;
}

/** A variable of no fixed width that has pixels under it or after it, which its value would push aside. */
export function shiftingVariable(grid: Grid<Paint>, art: Line[]): string | undefined {
  for (const [index, line] of art.entries()) {
    const rows = grid.slice(2 * index, 2 * index + 2);
    const lastPixel = Math.max(-1, ...rows.map((row) => row.findLastIndex((paint) => paint !== undefined)));
    let x = 0;
    for (const { part, width } of piecesOf(line)) {
      if (part.variable && part.form?.align === undefined && x <= lastPixel) return part.variable;
      x += width;
    }
  }
  return undefined;
}
