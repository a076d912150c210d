import {
  alignLine,
  append,
  appendSpaces,
  crop,
  type Line,
  lineWidth,
  offsetFor,
  repeatTo,
  type Span,
  spaces,
  span,
  underlay,
  underlayAll,
  widest,
} from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { isPlain, type Style } from "../text/style.js";
import { drawEdge, NO_TITLES, titlesWidth } from "./edge.js";
import type { BoxPlan, EdgeTitles, Rule } from "./plan.js";

/** Lines inside a box that are aligned as one block. */
export interface Band {
  lines: Line[];
  width: number;
  /** The cell at which a column separator runs through the lines. */
  column: number;
  /** Whether a divider is drawn above, with this title, and in this style unless it is plain. */
  divided: boolean;
  title: Line;
  dividerStyle: Style;
  /** What the divider repeats in place of the border's own line. */
  pattern?: Line;
}

export const NO_COLUMN = -1;

export function band(lines: Line[]): Band {
  return { lines, width: widest(lines), column: NO_COLUMN, divided: false, title: [], dividerStyle: {} };
}

function sideCells(box: BoxPlan): number {
  return (box.sides.left ? 1 : 0) + (box.sides.right ? 1 : 0);
}

/** The cells that border and padding take from a box's width. */
export function frameWidth(box: BoxPlan): number {
  return sideCells(box) + box.padding.left + box.padding.right;
}

/** How wide the box must be to show its titles whole. */
export function widthForTitles(box: BoxPlan): number {
  const edges = Math.max(titlesWidth(box.top), titlesWidth(box.bottom));
  return Math.max(edges + sideCells(box), widest(box.inside) + frameWidth(box));
}

/** Draws a box exactly `width` wide, and at least `minHeight` tall unless its height is fixed. */
export function drawBox(box: BoxPlan, bands: Band[], width: number, minHeight: number, mark: string): Line[] {
  const inner = width - sideCells(box);
  const content = width - frameWidth(box);
  const firstColumn = bands.length === 0 ? NO_COLUMN : columnOf(box, itemOf(bands, 0), content);

  const body: BodyRow[] = [];
  for (let row = 0; row < box.padding.top; row++) body.push(blankRow(box, firstColumn, inner));
  let lastColumn = NO_COLUMN;
  for (let index = 0; index < bands.length; index++) {
    const each = itemOf(bands, index);
    const column = columnOf(box, each, content);
    if (each.divided) {
      body.push({ before: 0, line: drawDivider(box, each, inner, lastColumn, column, mark), after: 0, divider: true });
    }
    const before = startOf(box, each, content);
    for (let row = 0; row < each.lines.length; row++) {
      const whole = itemOf(each.lines, row);
      const wanted = lineWidth(whole);
      const line = wanted <= content ? whole : crop(whole, content);
      const after = inner - before - (wanted <= content ? wanted : lineWidth(line));
      body.push({ before, line, after, divider: false });
    }
    lastColumn = column;
  }

  const top = drawEnd(box, box.sides.top, box.border.top, box.styles.top, box.top, inner, firstColumn, mark);
  const bottom = drawEnd(
    box,
    box.sides.bottom,
    box.border.bottom,
    box.styles.bottom,
    box.bottom,
    inner,
    lastColumn,
    mark,
  );
  const ends = top.length + bottom.length;
  const height =
    box.height > 0 ? Math.max(0, box.height - ends) : Math.max(minHeight - ends, body.length + box.padding.bottom);
  while (body.length < height) body.push(blankRow(box, lastColumn, inner));
  const lines = top.slice();
  const middle = Math.floor((height - 1) / 2);
  for (let row = 0; row < height; row++) lines.push(addSides(box, itemOf(body, row), row === middle));
  return underlayAll(lines.concat(bottom), box.background);
}

/** The cell inside the border at which a band starts. `content` is the room inside the padding. */
function startOf(box: BoxPlan, each: Band, content: number): number {
  return box.padding.left + offsetFor(content - each.width, box.align);
}

function columnOf(box: BoxPlan, each: Band, content: number): number {
  return each.column === NO_COLUMN ? NO_COLUMN : startOf(box, each, content) + each.column;
}

/** What stands between the two sides: a line, with so many spaces before and after it. */
interface BodyRow {
  before: number;
  line: Line;
  after: number;
  divider: boolean;
}

function unpadded(line: Line): BodyRow {
  return { before: 0, line, after: 0, divider: false };
}

function blankRow(box: BoxPlan, column: number, inner: number): BodyRow {
  const line: Line = column === NO_COLUMN ? [] : [...spaces(column), span(box.border.column, box.innerStyle)];
  return unpadded(alignLine(line, inner, "left"));
}

function addSides(box: BoxPlan, row: BodyRow, isMiddle: boolean): Line {
  const { border, styles } = box;
  const side = (plain: string, center: string): string => (isMiddle && center !== "" ? center : plain);
  const left = row.divider ? border.divider.left : side(border.left, border.leftCenter);
  const right = row.divider ? border.divider.right : side(border.right, border.rightCenter);
  return between(box, span(left, styles.left), row, span(right, styles.right));
}

function between(box: BoxPlan, left: Span, row: BodyRow, right: Span): Line {
  const line: Line = [];
  if (box.sides.left) line.push(left);
  appendSpaces(line, row.before);
  append(line, row.line);
  appendSpaces(line, row.after);
  if (box.sides.right) line.push(right);
  return line;
}

/** Draws a box's top or bottom. If the box lacks that side, its titles still get a row, with no line. */
function drawEnd(
  box: BoxPlan,
  present: boolean,
  rule: Rule,
  style: Style,
  titles: EdgeTitles,
  inner: number,
  column: number,
  mark: string,
): Line[] {
  if (present) {
    const edge = unpadded(drawEdge(rule, style, titles, inner, column, mark));
    return [between(box, span(rule.left, style), edge, span(rule.right, style))];
  }
  if (titlesWidth(titles) === 0) return [];
  const blank: Rule = { left: "", line: " ", right: "", junction: box.border.column, center: "" };
  return [addSides(box, unpadded(drawEdge(blank, box.innerStyle, titles, inner, column, mark)), false)];
}

function drawDivider(box: BoxPlan, below: Band, inner: number, from: number, to: number, mark: string): Line {
  const { border } = box;
  const junction = from === to ? border.divider.junction : to === NO_COLUMN ? border.columnEnd : border.columnStart;
  const style = isPlain(below.dividerStyle) ? box.innerStyle : below.dividerStyle;
  const pattern: Line = below.pattern ?? [];
  if (pattern.length > 0 && below.title.length === 0) return repeatTo(underlay(pattern, style), inner);
  const titles: EdgeTitles = { ...NO_TITLES, left: below.title };
  return drawEdge({ ...border.divider, junction }, style, titles, inner, to === NO_COLUMN ? from : to, mark);
}
