import { type FindReadout, type Readout, readoutText, type Wording } from "../snapshot/readout.js";
import { type Fields, numberField, rowsOf, type Snapshot } from "../snapshot/snapshot.js";
import { formatField } from "../snapshot/units.js";
import { joinLines, type Line, lineText, type Span, span, underlay, widest } from "../text/line.js";
import { PLAIN } from "../text/style.js";
import { drawBar } from "./bar.js";
import type { BarPlan, RowPlan } from "./plan.js";

/** What variables are filled from. */
export interface Values {
  snapshot: Snapshot;
  findReadout: FindReadout;
  wording: Wording;
  bar: BarPlan;
}

/** The row being drawn: a variable that names its readout means this row, not all of that readout's rows. */
interface Subject {
  id: string;
  rows: Fields[];
}

export interface Row {
  key: Line;
  value: Line[];
  /** Of the value's widest line. */
  width: number;
  /** The value again, with bars of this many glyphs; at 0, without them. */
  withBars(glyphs: number): Line[];
}

const NO_SUBJECT: Subject = { id: "", rows: [] };
const SHOWN_AS_BAR = ["backlight", "cpu_load", "memory", "battery", "disk_space", "swap"];

export function fill(template: Line, values: Values): Line {
  return fillFor(NO_SUBJECT, template, values, values.bar.width);
}

/** A title made of variables that have no value is no title. */
export function fillTitle(template: Line, values: Values): Line {
  const filled = fill(template, values);
  const variables = template.filter((part) => part.variable !== undefined);
  return variables.length > 0 && lineText(fill(variables, values)) === "" ? [] : filled;
}

/** The rows that a readout has in this snapshot: none if it is missing. */
export function rowsFor(row: RowPlan, values: Values): Row[] {
  const readout = values.findReadout(row.id);
  const found = rowsOf(values.snapshot, row.id).filter((fields) => readoutText(readout, fields, values.wording) !== "");
  if (found.length === 0) return [];
  if (readout?.rows === "joined") return [makeRow(row, found, false, values)];
  return found.map((fields) => makeRow(row, [fields], found.length > 1, values));
}

function makeRow(row: RowPlan, rows: Fields[], oneOfSeveral: boolean, values: Values): Row {
  const subject: Subject = { id: row.id, rows };
  const format = formatFor(row, subject, oneOfSeveral, values);
  // A joined readout's format is applied to each of its rows, if it names their fields.
  const perEntry = rows.length > 1 && format.some((line) => namesField(line, row.id));
  const fillLine = (line: Line, glyphs: number): Line => {
    if (!perEntry) return fillFor(subject, line, values, glyphs);
    const joined: Line = [];
    for (const fields of rows) {
      if (joined.length > 0) joined.push(span(", ", PLAIN));
      for (const part of fillFor({ id: row.id, rows: [fields] }, line, values, glyphs)) joined.push(part);
    }
    return joined;
  };
  const withBars = (glyphs: number): Line[] => {
    const lines = glyphs > 0 ? format : withoutBars(row);
    return lines.map((line) => fillLine(line, glyphs));
  };
  const value = withBars(values.bar.width);
  return { key: fillFor(subject, row.key, values, values.bar.width), value, width: widest(value), withBars };
}

/** Fields are optional, and a format that names only absent ones would leave the row blank. */
function formatFor(row: RowPlan, subject: Subject, oneOfSeveral: boolean, values: Values): Line[] {
  if (row.format.length === 0) return [defaultFormat(subject, oneOfSeveral, values.bar)];
  const variables = joinLines(row.format).filter((part) => part.variable !== undefined);
  const isAbsent = (part: Span): boolean => lineText(fillFor(subject, [part], values, 1)) === "";
  const bars = variables.filter((part) => isBar(part));
  if (!bars.every(isAbsent)) return row.format;
  if (variables.length > 0 && variables.every(isAbsent)) return [variable(row.id)];
  return bars.length > 0 ? withoutBars(row) : row.format;
}

function isBar(part: Span | undefined): boolean {
  return (part?.variable ?? "").endsWith(".bar");
}

/** The format with its bars and the space after each taken out, or the readout's own text if they were all it had. */
function withoutBars({ id, format }: RowPlan): Line[] {
  const strip = (line: Line): Line =>
    line.filter((part, index) => !isBar(part) && !(part.text === " " && index > 0 && isBar(line[index - 1])));
  const lines = format.map((line) => strip(line)).filter((line) => line.length > 0);
  return lines.length > 0 ? lines : [variable(id)];
}

function variable(name: string): Line {
  return [{ text: "", style: PLAIN, variable: name }];
}

function namesField(line: Line, id: string): boolean {
  return line.some((part) => (part.variable ?? "").startsWith(`${id}.`));
}

function defaultFormat({ id, rows }: Subject, oneOfSeveral: boolean, bar: BarPlan): Line {
  const hasPercent = rows.some((fields) => numberField(fields, "percent") !== undefined);
  if (!bar.visible || !hasPercent || !SHOWN_AS_BAR.includes(id)) return variable(id);
  // Bars alone would not tell one disk from another.
  return oneOfSeveral
    ? [...variable(`${id}.bar`), span(" ", PLAIN), ...variable(`${id}.mount`)]
    : variable(`${id}.bar`);
}

function fillFor(subject: Subject, template: Line, values: Values, barGlyphs: number): Line {
  if (template.every((part) => part.variable === undefined)) return template;
  const line: Line = [];
  for (const part of template) {
    if (part.variable === undefined) {
      line.push(part);
      continue;
    }
    const dot = part.variable.indexOf(".");
    const id = dot < 0 ? part.variable : part.variable.slice(0, dot);
    const field = dot < 0 ? "" : part.variable.slice(dot + 1);
    const rows = id === subject.id ? subject.rows : rowsOf(values.snapshot, id);
    if (field === "bar") {
      for (const piece of underlay(barOf(id, rows, values.bar, barGlyphs), part.style)) line.push(piece);
      continue;
    }
    const readout = values.findReadout(id);
    const texts = rows.map((fields) =>
      field === "" ? readoutText(readout, fields, values.wording) : fieldText(readout, fields, field),
    );
    line.push(span(texts.filter((text) => text !== "").join(", "), part.style));
  }
  return line;
}

function fieldText(readout: Readout | undefined, fields: Fields, field: string): string {
  const value = fields[field];
  return value === undefined ? "" : formatField(readout?.fields[field] ?? "text", value);
}

function barOf(id: string, rows: Fields[], bar: BarPlan, glyphs: number): Line {
  for (const fields of rows) {
    const percent = numberField(fields, "percent");
    if (percent !== undefined) return drawBar(bar, glyphs, percent, id === "battery" ? 100 - percent : percent);
  }
  return [];
}
