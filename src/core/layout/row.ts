import { readoutText } from "../snapshot/readout.js";
import type { Row as ReadoutRow } from "../snapshot/row.js";
import { type Fields, NAMED_DISK, rowsOf, type Snapshot, textField } from "../snapshot/snapshot.js";
import { type Line, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import {
  chooseParts,
  drawsNoValue,
  fillFor,
  fillLine,
  hasOptionalParts,
  NO_SUBJECT,
  type Subject,
  type Values,
} from "./fill.js";
import { drawPalette, paletteWidth } from "./palette.js";
import { type PalettePlan, type RowLook, type RowPlan, UNLIMITED } from "./plan.js";
import {
  drawValue,
  formatFor,
  namesField,
  SHOWN_AS_BAR,
  type ValueSource,
  variable,
  withoutBars,
} from "./row-value.js";

/** A row with its variables filled in. */
export interface Row {
  kind: "readout" | "text" | "blank" | "rule" | "palette";
  look: RowLook;
  /** What a tree puts before the key, and below that. */
  branch: Line;
  trunk: Line;
  key: Line;
  /** The value's lines. For a rule, the pattern that is repeated. */
  value: Line[];
  /** The width of the value's widest line. For a rule: its width in cells, `AS_ABOVE`, or 0 for as wide as the rows. */
  width: number;
  /** True for a text row with no variables, such as a heading. */
  isFixed: boolean;
  /**
   * The mount point, if this is one of several disks and its key does not say which. It must then survive shortening.
   */
  mount: string;
  /** Present if the value has a share or a size, which would mislead if it were cut. Draws it in the fewest words. */
  briefAmount?: () => Line[];
  palette?: PalettePlan;
  /** Draws the value again with bars of this many glyphs, or none at 0. `brief` asks for its shorter wording. */
  redraw(glyphs: number, brief: boolean): Line[];
}

export const NO_LOOK: RowLook = {};
export const NO_LINE: Line = [];

/** The rows that one entry has in this snapshot: none if it is missing. */
export function rowsFor(row: RowPlan, shared: Values): Row[] {
  const look: RowLook = row.look ?? NO_LOOK;
  const { barStyle } = look;
  const values: Values = barStyle === undefined ? shared : { ...shared, bar: { ...shared.bar, style: barStyle } };
  if (row.kind === undefined) return readoutRows(row, look, values);
  if (row.kind === "text") return textRows(row, look, values);
  const { palette } = row;
  // Without colour, a palette of background blocks would be blank rows.
  if (palette !== undefined && palette.glyph === "" && !values.colored) return [];
  const lines = palette === undefined ? row.format : drawPalette(palette, UNLIMITED);
  const made = textRow(
    lines.map((line) => fillLine(NO_SUBJECT, line, values)),
    look,
  );
  made.kind = row.kind;
  made.palette = palette;
  made.isFixed = false;
  made.width = palette === undefined ? (row.width ?? 0) : paletteWidth(palette);
  return [made];
}

export function textRow(lines: Line[], look: RowLook): Row {
  return newRow("text", look, NO_LINE, lines, (_glyphs, _brief) => lines);
}

function newRow(
  kind: Row["kind"],
  look: RowLook,
  key: Line,
  value: Line[],
  redraw: (glyphs: number, brief: boolean) => Line[],
): Row {
  const isFixed = kind === "text";
  return { kind, look, branch: NO_LINE, trunk: NO_LINE, key, value, width: widest(value), isFixed, mount: "", redraw };
}

function textRows(row: RowPlan, look: RowLook, values: Values): Row[] {
  if (drawsNoValue(NO_SUBJECT, row.format, values)) return [];
  const lines = chooseParts(NO_SUBJECT, row.format, values);
  const redraw = (glyphs: number, _brief: boolean): Line[] =>
    lines.map((line) => fillFor(NO_SUBJECT, glyphs > 0 ? line : withoutBars(line), values, glyphs));
  const made = newRow("text", look, NO_LINE, redraw(values.bar.width, false), redraw);
  made.isFixed = lines.flat().every((part) => part.variable === undefined);
  return [made];
}

function readoutRows(row: RowPlan, look: RowLook, values: Values): Row[] {
  const readout = values.findReadout(row.id);
  const { disks } = row;
  const all = disks === undefined ? rowsOf(values.snapshot, row.id) : disksAt(values.snapshot, disks);
  const found: Fields[] = [];
  const texts: string[] = [];
  for (let at = 0; at < all.length; at++) {
    const fields = itemOf(all, at);
    const text = readoutText(readout, fields, values.wording);
    if (text === "" || isLeftOut(row, fields)) continue;
    found.push(fields);
    texts.push(text);
  }
  if (found.length === 0) return row.missing === undefined ? [] : [missingRow(row, row.missing, look, values)];
  const { id } = row;
  if (found.length === 1 || readout?.rows === "joined") {
    return makeRow(row, look, { id, rows: found, index: 0, texts }, values);
  }
  return found.flatMap((fields, at) => makeRow(row, look, { id, rows: [fields], index: at + 1 }, values));
}

function missingRow(row: RowPlan, text: Line[], look: RowLook, values: Values): Row {
  const nothing: Subject = { id: row.id, rows: [{ used: 0, total: 0, percent: 0 }] };
  const lines = chooseParts(nothing, text, values);
  const redraw = (glyphs: number, _brief: boolean): Line[] =>
    lines.map((line) => fillFor(nothing, glyphs > 0 ? line : withoutBars(line), values, glyphs));
  return newRow("readout", look, fillLine(NO_SUBJECT, row.key, values), redraw(values.bar.width, false), redraw);
}

/** Empty for a row of any readout but `disk_space`. */
function mountPoint(fields: Fields): string {
  return textField(fields as ReadoutRow<"disk_space">, "mount");
}

function isLeftOut(row: RowPlan, fields: Fields): boolean {
  const { without } = row;
  if (without === undefined) return false;
  return Object.keys(fields).some((name) => without.includes(textField(fields, name).toLowerCase()));
}

/**
 * The disks at these paths. A live run has probed each path by name. A snapshot that was saved for other rows has not,
 * so its disks are matched by mount point.
 */
function disksAt(snapshot: Snapshot, paths: string[]): Fields[] {
  const spelling = (path: string): string => {
    let end = path.length;
    while (end > 0 && "/\\".includes(path.charAt(end - 1))) end--;
    return path.startsWith("/") ? path.slice(0, end) : path.slice(0, end).toLowerCase();
  };
  const mountOf = (fields: Fields): string => spelling(mountPoint(fields));
  const disks: Fields[] = [];
  for (const path of paths) {
    const listed = rowsOf(snapshot, "disk_space").filter(
      (fields) => mountPoint(fields) !== "" && mountOf(fields) === spelling(path),
    );
    for (const disk of listed.length > 0 ? listed : rowsOf(snapshot, NAMED_DISK + path)) {
      if (!disks.some((other) => mountOf(other) === mountOf(disk))) disks.push(disk);
    }
  }
  return disks;
}

/** One row of a readout, or none if its optional parts leave the value empty. */
function makeRow(row: RowPlan, look: RowLook, subject: Subject, values: Values): Row[] {
  const { id, rows } = subject;
  const oneOfSeveral = (subject.index ?? 0) > 0;
  const perEntry = rows.length > 1 && row.format.some((line) => namesField(line, id));
  const everyEntry: Subject[] = perEntry
    ? rows.map((fields): Subject => ({ id, rows: [fields], among: rows }))
    : [subject];
  const hasParts = hasOptionalParts(row.format);
  const entries = hasParts ? everyEntry.filter((entry) => !drawsNoValue(entry, row.format, values)) : everyEntry;
  if (entries.length === 0) return [];
  const format = hasParts ? row.format : formatFor(row, subject, oneOfSeveral, values);
  const source: ValueSource = { row, format, hasParts, entries, perEntry, values };
  const redraw = (glyphs: number, brief: boolean): Line[] => drawValue(source, glyphs, brief);
  const { separator } = look;
  const own: RowLook = separator === undefined ? look : { ...look, separator: fillLine(subject, separator, values) };
  const value = drawValue(source, values.bar.width, false);
  const made = newRow("readout", own, fillLine(subject, row.key, values), value, redraw);
  if (oneOfSeveral && !namesField(row.key, id)) made.mount = mountPoint(rows.at(0) ?? {});
  if (SHOWN_AS_BAR.includes(id))
    made.briefAmount = (): Line[] => [
      fillFor(subject, variable(id), { ...values, wording: { ...values.wording, brief: true } }, 0),
    ];
  return [made];
}
