// Chooses the format of a readout's value, and draws the value with it.
import { numberField } from "../snapshot/snapshot.js";
import { joinLines, type Line, type Span, span } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { PLAIN } from "../text/style.js";
import { isDerived } from "./derived.js";
import { chooseParts, drawsNoValue, fillFor, hasValue, type Subject, type Values } from "./fill.js";
import type { RowPlan } from "./plan.js";

export const SHOWN_AS_BAR = ["backlight", "cpu_load", "memory", "battery", "disk_space", "swap"];

/** What a readout's value is drawn from, at first and again when it has to be narrower. */
export interface ValueSource {
  row: RowPlan;
  /** The format to use while there is room for bars. */
  format: Line[];
  hasParts: boolean;
  entries: Subject[];
  /** Whether the format is applied to each of a joined readout's rows, as it is if it names their fields. */
  perEntry: boolean;
  values: Values;
}

export function drawValue(source: ValueSource, glyphs: number, brief: boolean): Line[] {
  const { entries, values } = source;
  const worded: Values = brief ? { ...values, wording: { ...values.wording, brief } } : values;
  if (!source.perEntry) return drawEntry(source, itemOf(entries, 0), glyphs, worded);
  return joinEntries(entries.map((entry) => drawEntry(source, entry, glyphs, worded)));
}

function drawEntry(source: ValueSource, entry: Subject, glyphs: number, worded: Values): Line[] {
  const { row, format } = source;
  const chosen = source.hasParts ? chooseParts(entry, format, source.values) : glyphs > 0 ? format : row.format;
  const template = glyphs > 0 ? chosen : formatWithoutBars(row.id, chosen);
  const lines: Line[] = [];
  for (let at = 0; at < template.length; at++) lines.push(fillFor(entry, itemOf(template, at), worded, glyphs));
  return lines;
}

/** Joins several values into one, line by line, with commas between them. */
function joinEntries(entries: Line[][]): Line[] {
  const joined: Line[] = [];
  for (const lines of entries) {
    for (const [index, line] of lines.entries()) {
      const before: Line = joined.at(index) ?? [];
      const longer = before.length > 0 ? joinLines([before, [span(", ", PLAIN)], line]) : line.slice();
      if (index < joined.length) joined[index] = longer;
      else joined.push(longer);
    }
  }
  return joined;
}

/**
 * The format to draw with. If the row's own names only fields that are absent, the readout's usual text is used, so
 * that the row is not blank.
 */
export function formatFor(row: RowPlan, subject: Subject, oneOfSeveral: boolean, values: Values): Line[] {
  if (row.format.length === 0) return [defaultFormat(subject, oneOfSeveral, values)];
  const bars = row.format.flat().filter((part) => isBar(part));
  if (bars.some((part) => hasValue(subject, part, values))) return row.format;
  if (drawsNoValue(subject, row.format, values)) return [variable(row.id)];
  return bars.length > 0 ? formatWithoutBars(row.id, row.format) : row.format;
}

function isBar(part: Span | undefined): boolean {
  return (part?.variable ?? "").endsWith(".bar");
}

/** Takes out the bars, and the space after each. */
export function withoutBars(line: Line): Line {
  return line.filter((part, index) => !isBar(part) && !(part.text === " " && index > 0 && isBar(line[index - 1])));
}

/** The readout's own text stands in if bars were all that the format had. */
function formatWithoutBars(id: string, format: Line[]): Line[] {
  const lines = format.map((line) => withoutBars(line)).filter((line) => line.length > 0);
  return lines.length > 0 ? lines : [variable(id)];
}

export function variable(name: string): Line {
  return [{ text: "", style: PLAIN, variable: name }];
}

export function namesField(line: Line, id: string): boolean {
  const isField = (name: string): boolean => name.startsWith(`${id}.`) && !isDerived(id, name.slice(id.length + 1));
  return line.some((part) => isField(part.variable ?? ""));
}

function defaultFormat({ id, rows }: Subject, oneOfSeveral: boolean, values: Values): Line {
  if (!values.bar.visible || !SHOWN_AS_BAR.includes(id)) return variable(id);
  if (rows.every((fields) => numberField(fields, "percent") === undefined)) return variable(id);
  // Bars alone would not tell one disk from another.
  return oneOfSeveral
    ? [...variable(`${id}.bar`), span(" ", PLAIN), ...variable(`${id}.mount`)]
    : variable(`${id}.bar`);
}
