import { type Line, lineWidth, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import type { TablePlan } from "./plan.js";
import type { Row } from "./row.js";

/** A value is shortened below this width only when nothing else can shrink. */
export const NARROWEST_VALUE = 8;

/** The widths of all that comes before a row's value. */
export interface Lead {
  padding: number;
  /** The key's own width. `wideKey` is that width after `key_width` is applied. */
  key: number;
  wideKey: number;
  gap: number;
  separator: number;
  /** The gap after the separator, if there is one. */
  after: number;
}

function ownKeyWidth(row: Row): number {
  return lineWidth(row.branch) + lineWidth(row.key);
}

export function keyWidth(table: TablePlan, rows: Row[]): number {
  let width = table.header.length > 0 ? lineWidth(itemOf(table.header, 0)) : 0;
  for (let index = 0; index < rows.length; index++) width = Math.max(width, ownKeyWidth(itemOf(rows, index)));
  return width;
}

function separatorOf(table: TablePlan, row: Row): Line {
  return row.look.separator ?? table.separator;
}

export function indentOf(table: TablePlan, row: Row): number {
  return row.look.padding ?? table.padding;
}

/** What the rows of a table have in common. Separators of different widths get the same room, so values line up. */
export function sharedLead(table: TablePlan, rows: Row[], keys: number): Lead {
  let separator = 0;
  let usesShared = false;
  for (let index = 0; index < rows.length; index++) {
    const { kind, look } = itemOf(rows, index);
    if (look.separator !== undefined) separator = Math.max(separator, lineWidth(look.separator));
    else if (kind === "readout") usesShared = true;
  }
  if (usesShared) separator = Math.max(separator, lineWidth(table.separator));
  const wideKey = Math.max(keys, table.keyWidth ?? 0);
  const { padding, spacing } = table;
  return {
    padding,
    key: keys,
    wideKey,
    gap: spacing,
    separator: table.columnSeparator ? 1 : separator,
    after: spacing,
  };
}

export function leadOf(table: TablePlan, shared: Lead, row: Row): Lead {
  const { look } = row;
  const isRagged = table.ragged === true;
  const isUsual = !isRagged && look.padding === undefined && look.keyWidth === undefined;
  // A line between the columns must run straight.
  if (isUsual || table.columnSeparator) return shared;
  const key = isRagged || look.keyWidth !== undefined ? ownKeyWidth(row) : shared.key;
  const separator = isRagged ? lineWidth(separatorOf(table, row)) : shared.separator;
  const wideKey = Math.max(key, look.keyWidth ?? table.keyWidth ?? 0);
  const hasGap = separator > 0 ? !isRagged : wideKey > 0;
  return { padding: indentOf(table, row), key, wideKey, gap: hasGap ? shared.gap : 0, separator, after: shared.after };
}

export function leadWidth(lead: Lead): number {
  return lead.padding + lead.wideKey + lead.gap + (lead.separator > 0 ? lead.separator + lead.after : 0);
}

/** The width of the widest value among the rows that have a key. */
export function valueWidth(table: TablePlan, rows: Row[]): number {
  const heading = widest(table.header.slice(1));
  return rows.reduce((width, row) => (row.kind === "readout" ? Math.max(width, row.width) : width), heading);
}

/** The least width that shows values up to `valueCap` cells. A row across both columns gets that much for each. */
export function tableWidth(table: TablePlan, rows: Row[], keys: number, valueCap: number): number {
  const shared = sharedLead(table, rows, keys);
  let width = table.header.length > 0 ? leadWidth(shared) + Math.min(widest(table.header.slice(1)), valueCap) : 0;
  for (let index = 0; index < rows.length; index++) {
    const row = itemOf(rows, index);
    const wanted =
      row.kind === "readout"
        ? leadWidth(leadOf(table, shared, row)) + Math.min(row.width, valueCap)
        : indentOf(table, row) + Math.min(Math.max(1, row.width), 2 * valueCap);
    const { end } = row.look;
    if (end === undefined) width = Math.max(width, wanted);
    else width = Math.max(width, end.width > 0 ? end.width : wanted + lineWidth(end.line));
  }
  return width;
}

/**
 * The width of the widest text row with no variables, such as a heading. As with a title, the art shrinks before it is
 * cut.
 */
export function fixedWidth(table: TablePlan, rows: Row[]): number {
  return rows.reduce((width, row) => (row.isFixed ? Math.max(width, indentOf(table, row) + row.width) : width), 0);
}
