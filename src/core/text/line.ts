import { itemOf } from "./lists.js";
import { isPlain, marksSpaces, overlay, PLAIN, type Style } from "./style.js";
import { cellsOf, textWidth } from "./width.js";

export interface Span {
  text: string;
  style: Style;
  /** In a template, what takes this span's place: `id`, `id.field` or `id.bar`. */
  variable?: string;
  form?: Form;
}

/** The options in a variable's tag, such as the unit and the width in `{$used:GB:>9}`. */
export interface Form {
  /** The span draws nothing, but starts an optional part that depends on the variable, or ends one. */
  mark?: "if" | "unless" | "end";
  /** In a condition, 0 counts as no value. */
  nonzero?: boolean;
  unit?: string;
  decimals?: number;
  /** The number without its unit. */
  bare?: boolean;
  /** Cuts to this many cells, and with `align` pads to them too. */
  width?: number;
  align?: Alignment;
  /** Ends the text with an ellipsis if it is cut. */
  ellipsis?: boolean;
  /** Keeps the characters from the first index up to the second. A negative one counts from the end. */
  slice?: number[];
  letters?: "upper" | "lower" | "capital";
}

export type Line = Span[];

export type Alignment = "left" | "center" | "right";

export function span(text: string, style: Style): Span {
  return { text, style };
}

export function spaces(count: number): Line {
  return count > 0 ? [span(" ".repeat(count), PLAIN)] : [];
}

export function append(line: Line, more: Line): void {
  for (let index = 0; index < more.length; index++) line.push(itemOf(more, index));
}

export function appendSpaces(line: Line, count: number): void {
  if (count > 0) line.push(span(" ".repeat(count), PLAIN));
}

/** Joins lines end to end. For scriptc: it accepts lines that came out of an array, which count as possibly absent. */
export function joinLines(parts: Line[]): Line {
  return parts.flat();
}

export function lineText(line: Line): string {
  let text = "";
  for (let index = 0; index < line.length; index++) text += itemOf(line, index).text;
  return text;
}

export function lineWidth(line: Line): number {
  let width = 0;
  for (let index = 0; index < line.length; index++) width += textWidth(itemOf(line, index).text);
  return width;
}

export function widest(lines: Line[]): number {
  let width = 0;
  for (let index = 0; index < lines.length; index++) width = Math.max(width, lineWidth(itemOf(lines, index)));
  return width;
}

export function emptyLines(count: number): Line[] {
  const lines: Line[] = [];
  while (lines.length < count) lines.push([]);
  return lines;
}

/** Gives a line a base style. Each span's own style wins wherever both set something. */
export function underlay(line: Line, base: Style): Line {
  if (isPlain(base)) return line;
  const styled: Line = [];
  for (let index = 0; index < line.length; index++) {
    const part = itemOf(line, index);
    styled.push({ text: part.text, style: overlay(base, part.style), variable: part.variable, form: part.form });
  }
  return styled;
}

export function underlayAll(lines: Line[], base: Style): Line[] {
  return isPlain(base) ? lines : lines.map((line) => underlay(line, base));
}

/** How many of `room` spare cells go before aligned content. */
export function offsetFor(room: number, alignment: Alignment): number {
  if (room <= 0 || alignment === "left") return 0;
  return alignment === "right" ? room : Math.floor(room / 2);
}

export function alignLine(line: Line, width: number, alignment: Alignment): Line {
  const room = width - lineWidth(line);
  const before = offsetFor(room, alignment);
  return room <= 0 ? line : joinLines([spaces(before), line, spaces(room - before)]);
}

/** As much of the start of the line as fits. A wide character is never cut in half. */
export function crop(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  const kept: Line = [];
  let room = width;
  for (const part of line) {
    const needed = textWidth(part.text);
    if (needed <= room) {
      kept.push(part);
      room -= needed;
      continue;
    }
    let text = "";
    for (const cell of cellsOf(part.text)) {
      room -= cell.width;
      if (room < 0) break;
      text += cell.text;
    }
    if (text !== "") kept.push(span(text, part.style));
    break;
  }
  return kept;
}

/** Crops, and ends with `mark` if anything was lost and there is room to say so. */
export function shorten(line: Line, width: number, mark: string): Line {
  if (lineWidth(line) <= width) return line;
  const room = width - textWidth(mark);
  const kept = crop(line, room);
  if (mark === "" || kept.length === 0) return crop(line, width);
  return joinLines([trimEnd(kept, true), [span(mark, kept.at(-1)?.style ?? PLAIN)]]);
}

/**
 * Drops trailing spaces. If the output is `styled`, spaces that can be seen, such as those with a background, are kept.
 */
export function trimEnd(line: Line, styled: boolean): Line {
  for (let last = line.length - 1; last >= 0; last--) {
    const part = itemOf(line, last);
    if (part.variable !== undefined || (styled && marksSpaces(part.style))) return line.slice(0, last + 1);
    let end = part.text.length;
    while (end > 0 && part.text.charCodeAt(end - 1) === 32) end--;
    if (end > 0 && end === part.text.length && last === line.length - 1) return line;
    if (end > 0) return line.slice(0, last).concat([span(part.text.slice(0, end), part.style)]);
  }
  return [];
}

/** Repeats a pattern over exactly `width` cells. */
export function repeatTo(pattern: Line, width: number): Line {
  const each = width <= 0 ? 0 : lineWidth(pattern);
  if (each === 0) return spaces(width);
  const times = Math.ceil(width / each);
  const repeated: Line = [];
  if (pattern.length === 1) for (const part of pattern) repeated.push(span(part.text.repeat(times), part.style));
  else for (let round = 0; round < times; round++) for (const part of pattern) repeated.push(part);
  return alignLine(crop(repeated, width), width, "left");
}
