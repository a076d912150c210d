import {
  alignLine,
  append,
  appendSpaces,
  crop,
  joinLines,
  type Line,
  lineWidth,
  offsetFor,
  repeatTo,
  shorten,
  spaces,
  underlay,
  underlayAll,
  widest,
} from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { wrap } from "../text/wrap.js";
import { type Lead, leadWidth } from "./measure.js";
import type { Plan, RowLook, TablePlan } from "./plan.js";
import { NO_LINE, type Row } from "./row.js";
import { shortenBeforeMount } from "./squeeze.js";

/** The cells given to each part of a row, from left to right. */
export interface Columns {
  padding: number;
  key: number;
  gap: number;
  separator: number;
  after: number;
  value: number;
}

/**
 * Shares a row's width among its parts. If the value would get less than `wanted`, these give way in turn: the extra
 * room from `key_width`, the spacing, the separator, and the ends of the keys.
 */
export function divideWidth(lead: Lead, wanted: number, width: number): Columns {
  const { padding, separator } = lead;
  const short = Math.max(0, leadWidth(lead) + wanted - width);
  if (short <= lead.wideKey - lead.key) {
    return {
      padding,
      key: lead.wideKey - short,
      gap: lead.gap,
      separator,
      after: lead.after,
      value: width - leadWidth(lead) + short,
    };
  }
  const tightGap = Math.min(1, lead.gap);
  const after = Math.min(1, lead.after);
  const value = width - lead.key - tightGap - separator - after;
  if (separator > 0 && value >= wanted) return { padding: 0, key: lead.key, gap: tightGap, separator, after, value };
  const key = Math.min(lead.key, Math.max(width - 1 - wanted, Math.floor((width - 1) / 2)));
  const gap = key > 0 ? 1 : 0;
  return { padding: 0, key, gap, separator: 0, after: 0, value: width - key - gap };
}

/** The table's settings as they hold for one row. */
export function withLook(table: TablePlan, look: RowLook): TablePlan {
  return {
    ...table,
    keyStyle: look.keyStyle ?? table.keyStyle,
    valueStyle: look.valueStyle ?? table.valueStyle,
    separatorStyle: look.separatorStyle ?? table.separatorStyle,
    separator: look.separator ?? table.separator,
    // A row with an end aligns its value before that end, which stays where it is.
    valueAlign: look.end === undefined ? (look.align ?? table.valueAlign) : "left",
  };
}

function overflowMark(plan: Plan): string {
  return plan.table.overflow === "crop" ? "" : plan.ellipsis;
}

/** Shortens or wraps lines to a width, as the theme says. */
export function fitLines(plan: Plan, lines: Line[], width: number, mount: string): Line[] {
  if (plan.table.overflow === "wrap") return lines.flatMap((line) => wrap(line, width));
  if (widest(lines) <= width) return lines;
  const mark = overflowMark(plan);
  return lines.map((line) =>
    mount === "" ? shorten(line, width, mark) : shortenBeforeMount(line, mount, width, mark),
  );
}

/** Draws a key and its value. `table` already has the row's own look applied, and `separator` is already styled. */
export function drawPair(
  plan: Plan,
  table: TablePlan,
  columns: Columns,
  row: Row,
  separator: Line,
  fullValue: Line[],
): Line[] {
  const values = fitLines(plan, underlayAll(fullValue, table.valueStyle), columns.value, row.mount);
  const shown: Line = columns.separator > 0 ? separator : NO_LINE;
  const lines: Line[] = [];
  for (let index = 0; index < values.length; index++) {
    const value = itemOf(values, index);
    if (index === 0) lines.push(firstLine(table, columns, row, shown, value, overflowMark(plan)));
    else lines.push(nextLine(table, columns, inKeyColumn(table, columns, row.trunk), shown, value));
  }
  return lines;
}

function inKeyColumn(table: TablePlan, columns: Columns, line: Line): Line {
  return line.length === 0 ? line : crop(underlay(line, table.keyStyle), columns.key);
}

function firstLine(table: TablePlan, columns: Columns, row: Row, separator: Line, value: Line, mark: string): Line {
  const branch = inKeyColumn(table, columns, row.branch);
  const afterBranch = columns.key - lineWidth(branch);
  const key = shorten(underlay(row.key, table.keyStyle), afterBranch, mark);
  const keyRoom = afterBranch - lineWidth(key);
  const beforeKey = offsetFor(keyRoom, table.keyAlign);
  const afterKey = keyRoom - beforeKey + columns.gap;
  const valueRoom = columns.value - lineWidth(value);
  const beforeValue = offsetFor(valueRoom, table.valueAlign);

  const line: Line = [];
  if (branch.length === 0) appendSpaces(line, columns.padding + beforeKey);
  else append(line, joinLines([spaces(columns.padding), branch, spaces(beforeKey)]));
  append(line, key);
  if (columns.separator === 0) appendLeader(line, table, afterKey + beforeValue);
  else {
    // Where the separator follows the key at once, the room that the key leaves comes after it.
    const moved = table.ragged === true ? keyRoom : 0;
    appendLeader(line, table, afterKey - moved);
    append(line, separator);
    appendSpaces(line, columns.separator - lineWidth(separator) + columns.after);
    appendLeader(line, table, moved + beforeValue);
  }
  append(line, value);
  appendSpaces(line, valueRoom - beforeValue);
  return line;
}

/** Fills the room between a key and its value. */
function appendLeader(line: Line, table: TablePlan, cells: number): void {
  if (table.fill.length === 0) appendSpaces(line, cells);
  else append(line, repeatTo(underlay(table.fill, table.separatorStyle), cells));
}

function nextLine(table: TablePlan, columns: Columns, trunk: Line, separator: Line, value: Line): Line {
  return joinLines([
    spaces(columns.padding),
    alignLine(trunk, columns.key + columns.gap, "left"),
    table.columnSeparator ? separator : spaces(columns.separator),
    spaces(columns.separator > 0 ? columns.after : 0),
    alignLine(value, columns.value, table.valueAlign),
  ]);
}
