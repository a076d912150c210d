import { type FindReadout, readoutText, type Wording } from "../snapshot/readout.js";
import { type Fields, numberField, rowsOf, type Snapshot } from "../snapshot/snapshot.js";
import { formatField } from "../snapshot/units.js";
import {
  alignLine,
  append,
  crop,
  type Form,
  type Line,
  lineText,
  type Span,
  shorten,
  span,
  underlay,
} from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { overlay, PLAIN, type Style } from "../text/style.js";
import { drawBar, thresholdStyle } from "./bar.js";
import { derivedKind, derivedRows, isDerived } from "./derived.js";
import { fieldInForm, withTextForm, withUnitForm } from "./forms.js";
import type { BarPlan, TablePlan } from "./plan.js";

/** What variables are filled from. */
export interface Values {
  snapshot: Snapshot;
  findReadout: FindReadout;
  wording: Wording;
  bar: BarPlan;
  colored: boolean;
  ellipsis: string;
}

/** The row being drawn: a variable that names its readout means this row, not all of that readout's rows. */
export interface Subject {
  id: string;
  rows: Fields[];
  /** For a readout with several rows: all those that are drawn. `index` says which of them this is, from 1. */
  among?: Fields[];
  index?: number;
  /** Each of the rows in the readout's usual words, if those are known already. */
  texts?: string[];
}

export const NO_SUBJECT: Subject = { id: "", rows: [] };

export function fillLines(template: Line[], values: Values): Line[] {
  // For scriptc: the copy is there because the parameter itself counts as possibly absent.
  if (!anyLine(template, hasVariable)) return template.slice();
  return chooseParts(NO_SUBJECT, template, values).map((line) => fillFor(NO_SUBJECT, line, values, values.bar.width));
}

export function fillLine(subject: Subject, template: Line, values: Values): Line {
  if (!hasVariable(template)) return template;
  const chosen: Line = isOptional(template) ? chooseParts(subject, [template], values).flat() : template;
  return fillFor(subject, chosen, values, values.bar.width);
}

export function fillTable(table: TablePlan, values: Values): TablePlan {
  const filled = (line: Line): Line => fillLine(NO_SUBJECT, line, values);
  const header = table.header.map((line) => filled(line));
  return { ...table, separator: filled(table.separator), fill: filled(table.fill), header };
}

/** Fills in a title. If it has variables and none has a value, there is no title. */
export function fillTitle(template: Line[], values: Values): Line[] {
  return drawsNoValue(NO_SUBJECT, template, values) ? [] : fillLines(template, values);
}

export function fillEdgeTitle(template: Line, values: Values): Line {
  return template.length === 0 ? template : fillTitle([template], values).flat();
}

/**
 * Whether a text is not worth drawing: it has variables, and none has a value. One with optional parts is not drawn
 * only if those leave it blank.
 */
export function drawsNoValue(subject: Subject, template: Line[], values: Values): boolean {
  if (!anyLine(template, hasVariable)) return false;
  const isAbsent = (part: Span): boolean => !hasValue(subject, part, values);
  if (hasOptionalParts(template)) {
    const left = chooseParts(subject, template, values).flat();
    return left.every((part) => (part.variable === undefined ? part.text.trim() === "" : isAbsent(part)));
  }
  return template.flat().every((part) => part.variable === undefined || isAbsent(part));
}

function anyLine(lines: Line[], test: (line: Line) => boolean): boolean {
  for (let index = 0; index < lines.length; index++) if (test(itemOf(lines, index))) return true;
  return false;
}

/** The marks of an optional part count as variables. */
function hasVariable(line: Line): boolean {
  for (let index = 0; index < line.length; index++) if (itemOf(line, index).variable !== undefined) return true;
  return false;
}

function isOptional(line: Line): boolean {
  for (let index = 0; index < line.length; index++) if (itemOf(line, index).form?.mark !== undefined) return true;
  return false;
}

export function hasOptionalParts(template: Line[]): boolean {
  return anyLine(template, isOptional);
}

/** Keeps the optional parts whose condition holds. The others go, and the line breaks inside them too. */
export function chooseParts(subject: Subject, template: Line[], values: Values): Line[] {
  if (!hasOptionalParts(template)) return template.slice();
  const lines: Line[] = [];
  // How many optional parts are open, counting from the outermost one that is left out. At 0, text is kept.
  let skipped = 0;
  let current: Line = [];
  for (const line of template) {
    if (skipped === 0) {
      current = [];
      lines.push(current);
    }
    for (const part of line) {
      const mark = part.form?.mark;
      if (mark === undefined) {
        if (skipped === 0) current.push(part);
      } else if (mark === "end") skipped = Math.max(0, skipped - 1);
      else if (skipped > 0 || conditionHolds(subject, part, values) !== (mark === "if")) skipped++;
    }
  }
  return lines;
}

function conditionHolds(subject: Subject, part: Span, values: Values): boolean {
  const name = part.variable ?? "";
  const field = fieldOf(name);
  if (field === "" || field === "bar" || field === "level") return hasValue(subject, part, values);
  const needsAmount = part.form?.nonzero === true;
  return rowsNamed(subject, name, values).some((fields) => {
    const value = fields[field];
    if (typeof value === "boolean") return value;
    return typeof value === "number" ? value !== 0 || !needsAmount : formatField("text", value) !== "";
  });
}

export function hasValue(subject: Subject, part: Span, values: Values): boolean {
  return lineText(drawVariable(subject, part, values, 1)) !== "";
}

/** Fills in the variables of a line. Its optional parts must have been resolved by `chooseParts`. */
export function fillFor(subject: Subject, template: Line, values: Values, barGlyphs: number): Line {
  if (!hasVariable(template)) return template;
  const line: Line = [];
  for (let index = 0; index < template.length; index++) {
    const part = itemOf(template, index);
    if (part.variable === undefined) line.push(part);
    else append(line, toWidth(drawVariable(subject, part, values, barGlyphs), part, values));
  }
  return line;
}

function toWidth(value: Line, part: Span, values: Values): Line {
  const width = part.form?.width;
  if (width === undefined) return value;
  const align = part.form?.align;
  const kept = part.form?.ellipsis === true ? shorten(value, width, values.ellipsis) : crop(value, width);
  return align === undefined ? kept : underlay(alignLine(kept, width, align), part.style);
}

function idOf(name: string): string {
  const dot = name.indexOf(".");
  return dot < 0 ? name : name.slice(0, dot);
}

function fieldOf(name: string): string {
  const dot = name.indexOf(".");
  return dot < 0 ? "" : name.slice(dot + 1);
}

function rowsNamed(subject: Subject, name: string, values: Values): Fields[] {
  const id = idOf(name);
  const isOwn = id === subject.id;
  const rows = isOwn ? subject.rows : rowsOf(values.snapshot, id);
  const field = fieldOf(name);
  if (!isDerived(id, field)) return rows;
  return derivedRows(id, field, isOwn ? (subject.among ?? rows) : rows, isOwn ? (subject.index ?? 0) : 0);
}

function drawVariable(subject: Subject, part: Span, values: Values, barGlyphs: number): Line {
  const name = part.variable ?? "";
  const { texts } = subject;
  const isAsUsual = name === subject.id && part.form === undefined && values.wording.brief !== true;
  if (isAsUsual && texts !== undefined) return [span(texts.join(", "), part.style)];
  return drawField(subject, part, values, barGlyphs);
}

function drawField(subject: Subject, part: Span, values: Values, barGlyphs: number): Line {
  const name = part.variable ?? "";
  const id = idOf(name);
  const isLevel = name.endsWith(".level");
  const field = isLevel ? "percent" : fieldOf(name);
  const rows = rowsNamed(subject, name, values);
  if (field === "bar") return underlay(barOf(id, rows, values.bar, barGlyphs), part.style);
  const readout = values.findReadout(id);
  const form: Form | undefined = part.form;
  const wording = form === undefined ? values.wording : withUnitForm(values.wording, form);
  const texts = rows.map((fields) => {
    if (field === "") return withoutBareRoot(readoutText(readout, fields, wording), wording);
    const kind = readout?.fields[field] ?? derivedKind(field);
    return form === undefined
      ? formatField(kind, fields[field], wording.units)
      : fieldInForm(kind, fields, field, form, wording.units);
  });
  const text = texts.filter((each) => each !== "").join(", ");
  const style = isLevel ? overlay(part.style, levelStyle(id, rows, values.bar)) : part.style;
  return [span(form === undefined ? text : withTextForm(text, form), style)];
}

/** A disk's brief wording ends in its mount point, and a slash alone there would look as if the row were cut off. */
function withoutBareRoot(text: string, wording: Wording): string {
  return wording.brief === true && text.endsWith(" /") ? text.slice(0, -2) : text;
}

/** For these, it is a low percentage that is bad. */
const SHOULD_BE_FULL = ["battery", "wifi", "gamepad", "bluetooth"];

function levelStyle(id: string, rows: Fields[], bar: BarPlan): Style {
  const percent = numberField(rows.at(0) ?? {}, "percent") ?? 0;
  return thresholdStyle(bar, SHOULD_BE_FULL.includes(id) ? 100 - percent : percent, PLAIN);
}

function barOf(id: string, rows: Fields[], bar: BarPlan, glyphs: number): Line {
  for (const fields of rows) {
    const percent = numberField(fields, "percent");
    if (percent !== undefined) return drawBar(bar, glyphs, percent, SHOULD_BE_FULL.includes(id));
  }
  return [];
}
