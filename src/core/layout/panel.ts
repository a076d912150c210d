import { append, appendSpaces, type Line, lineWidth, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { type Card, cardWidth, drawCard, makeCards, rowsIn, widestAllowed, widthForRows } from "./card.js";
import type { Values } from "./fill.js";
import { keyWidth, NARROWEST_VALUE } from "./measure.js";
import { type Plan, UNLIMITED } from "./plan.js";
import { NO_LINE } from "./row.js";

/** All the readouts: cards spread over columns, row by row. */
export interface Panel {
  cards: Card[];
  columns: Column[];
}

interface Column {
  /** The width of the keys. It is shared by all cards in the column, so that their values line up. */
  keys: number;
  comfortable: number;
  natural: number;
  full: boolean;
}

/** Values are shortened to this width before the art is made smaller or moved. */
const COMFORTABLE_VALUE = 24;
const COLUMN_GAP = 1;
const BARE_COLUMN_GAP = 3;

/** Uses as many columns as fit in `width`, and boxes if they do. */
export function arrangePanel(plan: Plan, values: Values, width: number): Panel {
  const cards = makeCards(plan, values, true);
  for (let count = plan.arrangement === "columns" ? Math.min(plan.columns, cards.length) : 1; count > 1; count--) {
    const panel = distribute(plan, cards, count);
    if (comfortableWidth(panel) <= width) return panel;
  }
  const boxed = distribute(plan, cards, 1);
  if (comfortableWidth(boxed) <= width) return boxed;
  const keys = keysOf(plan, cards);
  const fits = cards.every(
    (card) => Math.min(widthForRows(plan, card, keys, narrowestValue(card)), widestAllowed(card.box)) <= width,
  );
  return fits ? boxed : distribute(plan, makeCards(withTitlesInside(plan), values, false), 1);
}

/** A title on top of the box may hold a value, such as the host, which should not be lost with the box. */
function withTitlesInside(plan: Plan): Plan {
  const { top, inside } = plan.box;
  const titles = [top.left, top.center, top.right].filter((title) => title.some((part) => part.variable !== undefined));
  return { ...plan, box: { ...plan.box, inside: titles.concat(inside) } };
}

/** The cells that values must have for a box to stay: enough for every amount, once its bar is gone. */
function narrowestValue(card: Card): number {
  const amounts = rowsIn(card).filter((row) => row.briefAmount !== undefined);
  const widths = amounts.map((row) => widest(row.redraw(0, row.mount !== "")));
  return Math.min(
    widths.reduce((most, each) => Math.max(most, each), NARROWEST_VALUE),
    COMFORTABLE_VALUE,
  );
}

function keysOf(plan: Plan, cards: Card[]): number {
  const rows = cards.flatMap((card) => rowsIn(card));
  return keyWidth(plan.table, rows);
}

export function distribute(plan: Plan, cards: Card[], count: number): Panel {
  const columns: Column[] = [];
  for (let place = 0; place < count; place++) {
    const stacked = cards.filter((_, index) => index % count === place);
    const keys = keysOf(plan, stacked);
    const widthFor = (cap: number): number =>
      stacked.reduce((most, card) => Math.max(most, cardWidth(plan, card, keys, cap)), 0);
    const full = stacked.some((card) => card.box.full);
    columns.push({ keys, comfortable: widthFor(COMFORTABLE_VALUE), natural: widthFor(UNLIMITED), full });
  }
  return { cards, columns };
}

function gapOf(panel: Panel): number {
  return panel.cards.some((card) => card.box.visible) ? COLUMN_GAP : BARE_COLUMN_GAP;
}

export function comfortableWidth(panel: Panel): number {
  return panel.columns.reduce((sum, column) => sum + column.comfortable, gapOf(panel) * (panel.columns.length - 1));
}

/** `width` is `UNLIMITED` if unknown, and then a full-width box is as wide as its content. */
export function drawPanel(plan: Plan, panel: Panel, width: number): Line[] {
  const widths = shareWidth(panel, width);
  const count = panel.columns.length;
  const gap = gapOf(panel);
  const lines: Line[] = [];
  for (let first = 0; first < panel.cards.length; first += count) {
    const cards = panel.cards.slice(first, first + count);
    // The last card of a short row takes the columns that would stay empty.
    const roomAt = (place: number): number =>
      widths.slice(place, place === cards.length - 1 ? count : place + 1).reduce((sum, each) => sum + each + gap, -gap);
    const draw = (card: Card, place: number, height: number): Line[] =>
      drawCard(plan, card, panel.columns[place]?.keys ?? 0, Math.min(roomAt(place), widestAllowed(card.box)), height);
    let drawn = cards.map((card, place) => draw(card, place, 0));
    const height = drawn.reduce((most, block) => Math.max(most, block.length), 0);
    if (drawn.some((block) => block.length < height)) drawn = cards.map((card, place) => draw(card, place, height));
    if (first > 0 && !cards.some((card) => card.box.sides.top)) lines.push([]);
    for (const line of sideBySide(drawn, widths, gap)) lines.push(line);
  }
  return lines;
}

/** Every column gets its comfortable width. The remaining cells are dealt out in turn to the columns that want more. */
function shareWidth(panel: Panel, width: number): number[] {
  const wanted = panel.columns.map((column) => (column.full && width !== UNLIMITED ? width : column.natural));
  if (wanted.length === 1) return wanted.map((each) => Math.min(each, width));
  const widths = panel.columns.map((column) => column.comfortable);
  let spare = width - comfortableWidth(panel);
  for (let before = -1; spare !== before; ) {
    before = spare;
    for (const [place, most] of wanted.entries()) {
      const current = widths[place] ?? most;
      if (spare === 0 || current >= most) continue;
      widths[place] = current + 1;
      spare--;
    }
  }
  return widths;
}

/** Puts blocks of lines next to each other, each in a column as wide as `widths` says. */
export function sideBySide(blocks: Line[][], widths: number[], gap: number): Line[] {
  if (blocks.length === 1) return blocks[0] ?? [];
  const height = blocks.reduce((most, block) => Math.max(most, block.length), 0);
  const lines: Line[] = [];
  for (let row = 0; row < height; row++) {
    const line: Line = [];
    for (let place = 0; place < blocks.length; place++) {
      const block = itemOf(blocks, place);
      const part = row < block.length ? itemOf(block, row) : NO_LINE;
      append(line, part);
      if (place < blocks.length - 1) appendSpaces(line, itemOf(widths, place) + gap - lineWidth(part));
    }
    lines.push(line);
  }
  return lines;
}
