import {
  alignLine,
  crop,
  joinLines,
  type Line,
  lineText,
  lineWidth,
  repeatTo,
  spaces,
  span,
  trimEnd,
  underlay,
  underlayAll,
} from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { PLAIN, type Style } from "../text/style.js";
import { type Band, NO_COLUMN } from "./box.js";
import { type Columns, divideWidth, drawPair, fitLines, withLook } from "./draw-row.js";
import { indentOf, leadOf, NARROWEST_VALUE, sharedLead, valueWidth } from "./measure.js";
import { drawPalette } from "./palette.js";
import { AS_ABOVE, type BoxPlan, type Plan, type TablePlan } from "./plan.js";
import { NO_LINE, NO_LOOK, type Row, textRow } from "./row.js";
import { narrowed, withEnd } from "./row-edges.js";
import { squeezed, squeezeFor } from "./squeeze.js";

/** Draws the rows exactly `width` wide. */
export function drawTable(plan: Plan, rows: Row[], keys: number, width: number, box: BoxPlan): Band[] {
  const { table } = plan;
  const wanted = Math.min(NARROWEST_VALUE, valueWidth(table, rows));
  const lead = sharedLead(table, rows, keys);
  const shared = divideWidth(lead, wanted, width);
  const columnsOf = (row: Row): Columns => {
    if (row.kind !== "readout") return keylessColumns(indentOf(table, row), row.width, shared, table, width);
    const own = leadOf(table, lead, row);
    return own === lead ? shared : divideWidth(own, Math.min(wanted, row.width), width);
  };
  // For a row with a closing `end`, the cells that its value and that end have together.
  const roomOf = (row: Row): number =>
    Math.max(0, columnsOf(row).value - Math.max(0, width - (row.look.end?.width || width)));
  const rooms = rows.map((row) =>
    row.look.end === undefined ? columnsOf(row).value : roomOf(row) - lineWidth(row.look.end.line),
  );
  const squeeze = squeezeFor(plan, rows, rooms);
  const columnLine: Line = [span(box.border.column, box.innerStyle)];
  const separatorIn = (own: TablePlan): Line =>
    own.columnSeparator ? columnLine : underlay(own.separator, own.separatorStyle);
  const usualSeparator = separatorIn(table);
  const place = table.columnSeparator && shared.separator > 0 ? shared.padding + shared.key + shared.gap : NO_COLUMN;

  const bands: Band[] = [];
  // A rule that reaches the box's border is drawn as the divider above the next row, so it waits here for that row.
  let rule: Row | undefined;
  const add = (lines: Line[], column: number, divided: boolean): void => {
    const made: Band = { lines, width, column, divided, title: NO_LINE, dividerStyle: PLAIN };
    if (rule !== undefined) {
      made.divided = true;
      made.pattern = rule.value.flat();
      made.dividerStyle = rule.look.separatorStyle ?? PLAIN;
    }
    rule = undefined;
    bands.push(made);
  };
  if (table.header.length > 0) add(drawHeader(plan, shared, columnLine), place, false);
  const { rowStyles } = table;
  let stripes = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = itemOf(rows, index);
    const columns = columnsOf(row);
    const divided = index === 0 ? table.header.length > 0 : table.rowSeparator;
    if (row.kind === "rule" && row.width === 0 && box.visible && (box.sides.left || box.sides.right)) {
      if (rule !== undefined) add([], place, true);
      rule = row;
    } else if (row.kind === "rule") {
      const above: Line = bands.at(-1)?.lines.at(-1) ?? [];
      add([drawRule(row, columns, above, box)], NO_COLUMN, false);
    } else if (row.kind === "blank") {
      add([alignLine(place === NO_COLUMN ? [] : spaces(place).concat(columnLine), width, "left")], place, divided);
    } else {
      const own = row.look === NO_LOOK ? table : withLook(table, row.look);
      const { end } = row.look;
      const fitted = squeezed(plan, row, squeeze, itemOf(rooms, index));
      const value =
        end === undefined
          ? fitted
          : fitted.map((line) => withEnd(line, end, roomOf(row), row.look.align ?? "left", plan.ellipsis));
      const lines =
        row.kind === "readout"
          ? drawPair(plan, own, columns, row, own === table ? usualSeparator : separatorIn(own), value)
          : drawKeyless(plan, row, columns, value, own.valueStyle);
      const stripe: Style = rowStyles.length === 0 ? PLAIN : itemOf(rowStyles, stripes++ % rowStyles.length);
      const column = row.kind === "readout" ? place : NO_COLUMN;
      // The line between the columns has to start and end at a horizontal line.
      const columnLineChanges = index > 0 && bands.length > 0 && column !== itemOf(bands, bands.length - 1).column;
      add(
        underlayAll(lines, stripe),
        column,
        divided || (columnLineChanges && box.visible && rows.at(index - 1)?.kind !== "rule"),
      );
    }
  }
  if (rule !== undefined) add([], place, true);
  return bands;
}

/**
 * The columns of a row that has no key. It loses its padding if the other rows have lost theirs, or if too little room
 * would be left.
 */
function keylessColumns(padding: number, wanted: number, shared: Columns, table: TablePlan, width: number): Columns {
  const isCramped = shared.padding < table.padding || width - padding < Math.min(NARROWEST_VALUE, Math.max(1, wanted));
  const kept = isCramped ? 0 : padding;
  return { padding: kept, key: 0, gap: 0, separator: 0, after: 0, value: width - kept };
}

function placed(line: Line, columns: Columns, row: Row): Line {
  const align = row.look.end === undefined ? (row.look.align ?? "left") : "left";
  return joinLines([spaces(columns.padding), alignLine(line, columns.value, align)]);
}

function drawKeyless(plan: Plan, row: Row, columns: Columns, value: Line[], style: Style): Line[] {
  const { palette } = row;
  const lines =
    palette === undefined
      ? fitLines(
          plan,
          value.map((line) => underlay(plan.table.overflow === "wrap" ? line : narrowed(line, columns.value), style)),
          columns.value,
          "",
        )
      : drawPalette(palette, columns.value).map((line) => crop(line, columns.value));
  return lines.map((line) => placed(line, columns, row));
}

/** Draws a rule. One with `width = "above"` starts and ends where the text of the line above does. */
function drawRule(row: Row, columns: Columns, above: Line, box: BoxPlan): Line {
  const own = row.value.flat();
  const pattern = underlay(
    lineWidth(own) > 0 ? own : [span(box.border.divider.line.trim() || "-", PLAIN)],
    row.look.separatorStyle ?? (box.visible ? box.innerStyle : PLAIN),
  );
  const end = row.width === AS_ABOVE ? lineWidth(trimEnd(above, false)) : 0;
  if (end === 0)
    return placed(repeatTo(pattern, Math.min(row.width > 0 ? row.width : columns.value, columns.value)), columns, row);
  const text = lineText(above);
  const start = text.length - text.replace(/^ +/, "").length;
  return alignLine(joinLines([spaces(start), repeatTo(pattern, end - start)]), columns.padding + columns.value, "left");
}

function drawHeader(plan: Plan, columns: Columns, columnLine: Line): Line[] {
  const { table } = plan;
  const bare: TablePlan = { ...table, fill: [], keyStyle: PLAIN, valueStyle: PLAIN };
  const row = textRow(table.header.slice(1), NO_LOOK);
  row.key = table.header.at(0) ?? [];
  return drawPair(plan, bare, columns, row, table.columnSeparator ? columnLine : [], row.value);
}
