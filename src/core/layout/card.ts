import { joinLines, type Line, lineWidth, shorten, spaces, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { PLAIN, type Style } from "../text/style.js";
import { type Band, band, drawBox, frameWidth, widthForTitles } from "./box.js";
import { NO_TITLES } from "./edge.js";
import { chooseParts, fillEdgeTitle, fillTitle, NO_SUBJECT, type Values } from "./fill.js";
import { fixedWidth, tableWidth } from "./measure.js";
import { drawPalette, paletteWidth } from "./palette.js";
import { type BoxPlan, type EdgeTitles, type Plan, UNLIMITED } from "./plan.js";
import { type Row, textRow } from "./row.js";
import { sectionRows } from "./section.js";
import { drawTable } from "./table.js";

/** One box with its variables filled in: a section, or all of them when they are joined. */
export interface Card {
  box: BoxPlan;
  groups: Group[];
  hasPalette: boolean;
}

export interface Group {
  /** Drawn above the rows. Empty if the title is drawn on the box's border instead. */
  title: Line;
  dividerStyle: Style;
  rows: Row[];
}

/** Sections without rows are left out. If `boxed` is false, no box is drawn, which is for narrow terminals. */
export function makeCards(plan: Plan, values: Values, boxed: boolean): Card[] {
  const boxes: BoxPlan[] = [];
  const groups: Group[] = [];
  for (const section of plan.sections) {
    const rows = sectionRows(section, values);
    if (rows.length === 0) continue;
    const box = section.box ?? untitled(plan.box);
    boxes.push(box);
    const title = fillTitle(section.title, values);
    // An edge has room for one line of a title, so the others go below it.
    const below = title.slice(1).map((line) => textRow([line], { padding: 0, valueStyle: PLAIN }));
    groups.push({ title: title.at(0) ?? [], dividerStyle: box.innerStyle, rows: below.concat(rows) });
  }
  const hasPalette = plan.palette.rows.length > 0;
  const outer = withTitles(plan.box, values);
  if (plan.arrangement === "joined" && groups.length > 0) return [makeCard(outer, groups, hasPalette, boxed)];
  return boxes.map((_, index) => {
    const isLast = index === boxes.length - 1;
    // For scriptc: `withTitles` spreads the box, which it cannot do with a callback's item.
    const box = withTitles(itemOf(boxes, index), values);
    const own = groups.slice(index, index + 1);
    if (index === 0) {
      const titled = own.some((group) => group.title.length > 0);
      box.top = mergeTitles(titled ? { ...outer.top, left: [] } : outer.top, box.top);
      if (box.inside.length === 0) box.inside = outer.inside;
    }
    if (isLast) box.bottom = mergeTitles(outer.bottom, box.bottom);
    return makeCard(box, own, hasPalette && isLast, boxed);
  });
}

export function untitled(box: BoxPlan): BoxPlan {
  return { ...box, top: NO_TITLES, bottom: NO_TITLES, inside: [] };
}

function withTitles(box: BoxPlan, values: Values): BoxPlan {
  const edge = (titles: EdgeTitles): EdgeTitles => ({
    left: fillEdgeTitle(titles.left, values),
    center: fillEdgeTitle(titles.center, values),
    right: fillEdgeTitle(titles.right, values),
  });
  const inside = chooseParts(NO_SUBJECT, box.inside, values).map((line) => fillEdgeTitle(line, values));
  return { ...box, top: edge(box.top), bottom: edge(box.bottom), inside: widest(inside) > 0 ? inside : [] };
}

function mergeTitles(base: EdgeTitles, own: EdgeTitles): EdgeTitles {
  const pick = (first: Line, second: Line): Line => (first.length > 0 ? first : second);
  return { left: pick(own.left, base.left), center: pick(own.center, base.center), right: pick(own.right, base.right) };
}

function makeCard(box: BoxPlan, groups: Group[], hasPalette: boolean, boxed: boolean): Card {
  if (!box.visible || !boxed) return { box: withoutFrame(box), groups, hasPalette };
  const first = groups[0];
  if (first === undefined || box.top.left.length > 0) return { box, groups, hasPalette };
  const top: EdgeTitles = { ...box.top, left: first.title };
  const withoutTitle: Group = { title: [], dividerStyle: first.dividerStyle, rows: first.rows };
  return { box: { ...box, top }, groups: [withoutTitle, ...groups.slice(1)], hasPalette };
}

function withoutFrame(box: BoxPlan): BoxPlan {
  return {
    ...box,
    visible: false,
    sides: { top: false, right: false, bottom: false, left: false },
    padding: { top: 0, right: 0, bottom: 0, left: 0 },
    background: PLAIN,
    top: NO_TITLES,
    bottom: NO_TITLES,
    full: false,
    minWidth: 0,
    maxWidth: UNLIMITED,
    height: 0,
  };
}

export function rowsIn(card: Card): Row[] {
  return card.groups.flatMap((group) => group.rows);
}

/** The least width that shows values up to `valueCap` cells. */
export function widthForRows(plan: Plan, card: Card, keys: number, valueCap: number): number {
  const palette = card.hasPalette ? plan.table.padding + Math.min(paletteWidth(plan.palette), valueCap) : 0;
  return frameWidth(card.box) + Math.max(tablesWidth(plan, card, keys, valueCap), palette);
}

function tablesWidth(plan: Plan, card: Card, keys: number, valueCap: number): number {
  return card.groups.reduce((most, group) => Math.max(most, tableWidth(plan.table, group.rows, keys, valueCap)), 0);
}

/** As `widthForRows`, but wide enough for the titles too, and within the box's least and greatest width. */
export function cardWidth(plan: Plan, card: Card, keys: number, valueCap: number): number {
  const { box } = card;
  const headingOf = (group: Group): number => Math.max(lineWidth(group.title), fixedWidth(plan.table, group.rows));
  const headings = frameWidth(box) + card.groups.reduce((most, group) => Math.max(most, headingOf(group)), 0);
  const wanted = Math.max(widthForRows(plan, card, keys, valueCap), widthForTitles(box), headings, box.minWidth);
  return Math.min(wanted, widestAllowed(box));
}

export function widestAllowed(box: BoxPlan): number {
  return Math.max(box.maxWidth, frameWidth(box) + 1);
}

export function drawCard(plan: Plan, card: Card, keys: number, width: number, minHeight: number): Line[] {
  const { box } = card;
  const { table } = plan;
  const content = width - frameWidth(box);
  const room = box.align === "left" ? content : Math.min(content, tablesWidth(plan, card, keys, UNLIMITED));
  const text = (line: Line): Band => band([shorten(line, content, plan.ellipsis)]);
  let bands = box.inside.map((line) => text(line));

  for (const [index, group] of card.groups.entries()) {
    const titled = lineWidth(group.title) > 0;
    if (!box.visible && index > 0 && !endsInGap(card.groups.slice(0, index))) bands.push(band([[]]));
    if (!box.visible && titled) bands.push(text(group.title));
    const rows = drawTable(plan, group.rows, keys, room, box);
    const first = rows[0];
    if (first !== undefined && box.visible) {
      // The line between the columns has to start at a horizontal line.
      const needsLine = titled || index > 0 || (table.columnSeparator && bands.length > 0);
      first.divided = needsLine || (first.pattern !== undefined && first.divided);
      if (first.divided && endsInDivider(bands)) bands.pop();
      first.title = group.title;
      if (plan.arrangement === "joined") first.dividerStyle = group.dividerStyle;
    }
    bands = bands.concat(rows);
  }

  if (card.hasPalette) {
    const indent = box.align === "left" && table.padding + paletteWidth(plan.palette) <= content ? table.padding : 0;
    const swatches = drawPalette(plan.palette, content - indent).map((line) => joinLines([spaces(indent), line]));
    const divided = table.columnSeparator || table.rowSeparator;
    if (divided && endsInDivider(bands)) bands.pop();
    bands.push({ ...band(divided || endsInGap(card.groups) ? swatches : [[], ...swatches]), divided });
  }
  return drawBox(box, bands, width, minHeight, plan.ellipsis);
}

/** Whether these groups end in a blank or a rule, so that no further gap is needed after them. */
function endsInGap(groups: Group[]): boolean {
  const kind = groups.at(-1)?.rows.at(-1)?.kind;
  return kind === "blank" || kind === "rule";
}

function endsInDivider(bands: Band[]): boolean {
  return bands.at(-1)?.lines.length === 0;
}
