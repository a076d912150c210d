import { type Line, lineText, shorten, span, widest } from "../../core/text/line.js";
import { textWidth } from "../../core/text/width.js";
import { viewport } from "../state/geometry.js";
import type { State } from "../state/state.js";
import type { Canvas } from "./canvas.js";
import { LOOK, styled } from "./look.js";
import { hasFocus } from "./pane.js";

export interface ListColumn {
  heading: string;
  /** A number of cells; `auto`, as wide as the content; or `flexible`, a share of what the others leave. */
  width: number | "auto" | "flexible";
  /** The key that a click in this column presses. */
  onClick?: string;
}

export interface ListContent {
  columns: ListColumn[];
  rows: Line[][];
  selected: number;
  /** The key that a click on the selected row presses. */
  onSecondClick?: string;
}

const GAP = 2;
/** So that one long name leaves room for the other columns. */
const AUTO_SHARE = 0.35;

export function columnWidths({ columns, rows }: Pick<ListContent, "columns" | "rows">, room: number): number[] {
  const natural = (heading: string, index: number): number =>
    Math.min(Math.max(textWidth(heading), widest(rows.map((row) => row[index] ?? []))), Math.ceil(room * AUTO_SHARE));
  let left = room + GAP;
  const widths = columns.map(({ heading, width }, index) => {
    const wanted = width === "flexible" ? 0 : width === "auto" ? natural(heading, index) : width;
    const given = Math.max(0, Math.min(wanted, left - GAP));
    left -= given + GAP;
    return given;
  });
  const share = Math.floor(Math.max(0, left) / columns.filter(({ width }) => width === "flexible").length);
  return widths.map((width, index) => (columns[index]?.width === "flexible" ? share : width));
}

/** Fills the panel. */
export function drawList(canvas: Canvas, state: State, list: ListContent): void {
  const view = viewport(state, "panel");
  const widths = columnWidths(list, view.width);
  const lefts = widths.map((_, index) => widths.slice(0, index).reduce((sum, width) => sum + width + GAP, view.x));
  const drawCells = (y: number, cells: Line[]): void => {
    for (const [index, cell] of cells.entries())
      canvas.put(lefts[index] ?? 0, y, shorten(cell, widths[index] ?? 0, "…"));
  };
  drawCells(
    view.y - 1,
    list.columns.map(({ heading }) => styled(heading, "muted")),
  );
  if (list.rows.length === 0) canvas.put(view.x, view.y, styled("Nothing matches.", "muted"), view);
  const top = state.scroll.panel.y;
  for (const [offset, cells] of list.rows.slice(top, top + view.height).entries()) {
    const [index, y] = [top + offset, view.y + offset];
    const row = { x: view.x - 1, y, width: view.width + 2, height: 1 };
    const isSelected = index === list.selected;
    const look = hasFocus(state, "panel") ? LOOK.selected : LOOK.focused;
    if (isSelected) canvas.put(row.x, y, [span(" ".repeat(row.width), look)]);
    drawCells(y, isSelected ? cells.map((cell) => [span(lineText(cell), look)]) : cells);
    canvas.mark(row, { kind: "row", index, key: isSelected ? list.onSecondClick : undefined });
    for (const [place, { onClick: key }] of list.columns.entries()) {
      if (key) canvas.mark({ ...row, x: lefts[place] ?? 0, width: widths[place] ?? 0 }, { kind: "row", index, key });
    }
  }
}
