import {
  alignLine,
  joinLines,
  type Line,
  lineWidth,
  offsetFor,
  repeatTo,
  type Span,
  shorten,
  spaces,
  underlay,
  widest,
} from "../text/line.js";
import { PLAIN, type Style } from "../text/style.js";
import { wrap } from "../text/wrap.js";
import { type Band, NO_COLUMN } from "./box.js";
import type { Plan, TablePlan } from "./plan.js";
import type { Row } from "./values.js";

/** The cells given to each part of a row, from left to right. */
interface Columns {
  padding: number;
  key: number;
  gap: number;
  separator: Line;
  value: number;
}

/** Values are not shortened past this while anything else can give way. */
export const NARROWEST_VALUE = 8;
const SHORTEST_BAR = 4;

export function keyWidth(table: TablePlan, rows: Row[]): number {
  return widest([...table.header.slice(0, 1), ...rows.map((row) => row.key)]);
}

export function valueWidth(table: TablePlan, rows: Row[]): number {
  return rows.reduce((width, row) => Math.max(width, row.width), widest(table.header.slice(1)));
}

/** Everything in a row that comes before the value. */
export function leadWidth(table: TablePlan, keys: number): number {
  const separator = table.columnSeparator ? 1 : lineWidth(table.separator);
  return table.padding + keys + table.spacing + (separator > 0 ? separator + table.spacing : 0);
}

/** Draws the rows exactly `width` wide. `column` is the glyph of the column separator. */
export function drawTable(plan: Plan, rows: Row[], keys: number, width: number, column: Span): Band[] {
  const { table } = plan;
  const wanted = Math.min(NARROWEST_VALUE, valueWidth(table, rows));
  const separator = table.columnSeparator ? [column] : underlay(table.separator, table.separatorStyle);
  const columns = divide(table, separator, keys, wanted, width);
  const ruled = table.columnSeparator && columns.separator.length > 0;
  const place = ruled ? columns.padding + columns.key + columns.gap : NO_COLUMN;
  const bands: Band[] = [];
  const add = (lines: Line[], divided: boolean): void => {
    bands.push({ lines, width, column: place, divided, title: [], dividerStyle: PLAIN });
  };
  if (table.header.length > 0) add(drawHeader(plan, columns), false);
  const barGlyphs = fittingBar(plan, rows, columns.value);
  for (const [index, row] of rows.entries()) {
    const value = barGlyphs === plan.bar.width ? row.value : row.withBars(barGlyphs);
    const stripe: Style =
      table.rowStyles.length === 0 ? PLAIN : (table.rowStyles[index % table.rowStyles.length] ?? PLAIN);
    const lines = drawRow(plan, columns, row.key, value).map((line) => underlay(line, stripe));
    add(lines, index === 0 ? table.header.length > 0 : table.rowSeparator);
  }
  return bands;
}

/** When even the narrowest value does not fit, the spacing goes, then the separator, then the ends of the keys. */
function divide(table: TablePlan, separator: Line, keys: number, wanted: number, width: number): Columns {
  const value = width - leadWidth(table, keys);
  if (value >= wanted) return { padding: table.padding, key: keys, gap: table.spacing, separator, value };
  const tight = width - keys - lineWidth(separator) - 2;
  if (lineWidth(separator) > 0 && tight >= wanted) return { padding: 0, key: keys, gap: 1, separator, value: tight };
  const key = Math.min(keys, Math.max(width - 1 - wanted, Math.floor((width - 1) / 2)));
  const gap = key > 0 ? 1 : 0;
  return { padding: 0, key, gap, separator: [], value: width - key - gap };
}

/** Bars give way before the numbers beside them do, all by the same amount. Too short to read, they go. */
function fittingBar(plan: Plan, rows: Row[], width: number): number {
  let glyphs = plan.bar.width;
  for (const row of rows) {
    const full = row.width;
    if (full <= width) continue;
    const perGlyph = widest(row.withBars(plan.bar.width + 1)) - full;
    if (perGlyph > 0) glyphs = Math.min(glyphs, plan.bar.width - Math.ceil((full - width) / perGlyph));
  }
  return glyphs >= Math.min(plan.bar.width, SHORTEST_BAR) ? glyphs : 0;
}

function drawHeader(plan: Plan, columns: Columns): Line[] {
  const { table } = plan;
  const bare: Plan = { ...plan, table: { ...table, fill: [], keyStyle: PLAIN, valueStyle: PLAIN } };
  const separator = table.columnSeparator ? columns.separator : spaces(lineWidth(columns.separator));
  return drawRow(bare, { ...columns, separator }, table.header[0] ?? [], table.header.slice(1));
}

function drawRow(plan: Plan, columns: Columns, fullKey: Line, fullValue: Line[]): Line[] {
  const { table } = plan;
  const mark = table.overflow === "crop" ? "" : plan.ellipsis;
  const values = fullValue.flatMap((line): Line[] => {
    const styled = underlay(line, table.valueStyle);
    return table.overflow === "wrap" ? wrap(styled, columns.value) : [shorten(styled, columns.value, mark)];
  });
  const key = shorten(underlay(fullKey, table.keyStyle), columns.key, mark);
  return values.map((value, index) =>
    index === 0 ? firstLine(table, columns, key, value) : nextLine(table, columns, value),
  );
}

function firstLine(table: TablePlan, columns: Columns, key: Line, value: Line): Line {
  const keyRoom = columns.key - lineWidth(key);
  const beforeKey = offsetFor(keyRoom, table.keyAlign);
  const afterKey = keyRoom - beforeKey + columns.gap;
  const valueRoom = columns.value - lineWidth(value);
  const beforeValue = offsetFor(valueRoom, table.valueAlign);
  const leader = (cells: number): Line => repeatTo(underlay(table.fill, table.separatorStyle), cells);
  const between =
    lineWidth(columns.separator) === 0
      ? leader(afterKey + beforeValue)
      : joinLines([leader(afterKey), columns.separator, spaces(columns.gap), leader(beforeValue)]);
  return joinLines([spaces(columns.padding + beforeKey), key, between, value, spaces(valueRoom - beforeValue)]);
}

function nextLine(table: TablePlan, columns: Columns, value: Line): Line {
  const separatorWidth = lineWidth(columns.separator);
  return joinLines([
    spaces(columns.padding + columns.key + columns.gap),
    table.columnSeparator ? columns.separator : spaces(separatorWidth),
    spaces(separatorWidth > 0 ? columns.gap : 0),
    alignLine(value, columns.value, table.valueAlign),
  ]);
}
