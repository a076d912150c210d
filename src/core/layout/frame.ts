import type { FindReadout } from "../snapshot/readout.js";
import { rowsOf, type Snapshot } from "../snapshot/snapshot.js";
import { paintGradients } from "../text/gradient.js";
import { emptyLines, joinLines, type Line, offsetFor, spaces, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { isPlain } from "../text/style.js";
import { withDistroAsOs } from "./distro-as-os.js";
import { fillLines, fillTable, type Values } from "./fill.js";
import { arrangePanel, comfortableWidth, drawPanel, sideBySide } from "./panel.js";
import { type ArtPlan, type Plan, UNLIMITED } from "./plan.js";
import { withRandomColors } from "./random.js";
import { unboxedPanel, wholePanels } from "./whole-panels.js";

const FEWEST_FOR_LARGE_ART = 8;
// Longer drawings are cut off. The work of making one is bounded earlier, when its plan is made.
const MAX_LINES = 2500;

/**
 * Lays out the art and the readouts in at most `columns` cells; 0 is no limit. With `keepsValuesWhole`, only the art, the
 * bars and the boxes give way, so a long value may pass the limit.
 */
export function layout(
  saved: Plan,
  snapshot: Snapshot,
  findReadout: FindReadout,
  columns: number,
  colored: boolean,
  keepsValuesWhole = false,
): Line[] {
  const plan = prepare(saved, colored);
  const values: Values = {
    snapshot: plan.osIsDistro === true ? withDistroAsOs(snapshot) : snapshot,
    findReadout,
    wording: plan.wording,
    bar: plan.bar,
    colored,
    ellipsis: plan.ellipsis,
  };
  if (plan.table.hasVariables === true) plan.table = fillTable(plan.table, values);
  const width = columns > 0 ? Math.min(columns, UNLIMITED) : UNLIMITED;
  const lines = keepsValuesWhole ? fitWithWholeValues(plan, values, width) : fit(plan, values, width);
  const kept = lines.length > MAX_LINES ? lines.slice(0, MAX_LINES) : lines;
  return plan.hasNoGradient === true ? kept : paintGradients(kept);
}

function prepare(plan: Plan, colored: boolean): Plan {
  const table = withRandomColors(plan.table, plan.randomize);
  // Without colour, a palette of background blocks would be blank rows.
  const showsPalette = colored || plan.palette.glyph !== "";
  const { uncolored } = plan.art;
  return {
    ...plan,
    art:
      colored || uncolored === undefined ? plan.art : { ...plan.art, large: uncolored.large, small: uncolored.small },
    table,
    bar: { ...plan.bar, style: isPlain(plan.bar.style) ? table.keyStyle : plan.bar.style },
    palette: { ...plan.palette, rows: showsPalette ? plan.palette.rows : [] },
  };
}

/** Tries the large art, the small art, the art on top and no art, in that order. */
function fit(plan: Plan, values: Values, width: number): Line[] {
  const { art } = plan;
  const panel = arrangePanel(plan, values, width);
  const needed = comfortableWidth(panel);
  const sizes = artSizes(plan, values);
  if (panel.cards.length === 0) return sizes.find((lines) => widest(lines) <= width) ?? [];

  const isBeside = art.position === "left" || art.position === "right";
  if (isBeside) {
    for (const picture of sizes) {
      const room = width - widest(picture) - art.gap;
      if (room < needed) continue;
      const left = Math.min(art.margin?.left ?? 0, room - needed);
      const rows = drawPanel(plan, panel, width === UNLIMITED ? width : room - left);
      return beside(art, withMargin(art, picture, left), rows);
    }
  }
  const readouts = drawPanel(plan, panel, width);
  const picture = (isBeside ? sizes.slice(-1) : sizes).find((lines) => widest(lines) <= width);
  if (picture === undefined || needed > width) return readouts;
  const left = Math.min(art.margin?.left ?? 0, width - widest(picture));
  return stacked(art, isBeside ? picture : withMargin(art, picture, left), readouts);
}

/** As `fit`, but no value is cut. */
function fitWithWholeValues(plan: Plan, values: Values, width: number): Line[] {
  const unlimited = fit(plan, values, UNLIMITED);
  if (widest(unlimited) <= width) return unlimited;
  const { art } = plan;
  const panels = wholePanels(plan, values);
  const panelWithin = (room: number): Line[] | undefined => panels.find((lines) => widest(lines) <= room);
  const sizes = artSizes(plan, values);
  const isBeside = art.position === "left" || art.position === "right";
  if (isBeside) {
    for (const picture of sizes) {
      const rows = panelWithin(width - widest(picture) - art.gap);
      if (rows !== undefined) return beside(art, picture, rows);
    }
  }
  const readouts = panelWithin(width);
  if (readouts === undefined) return unboxedPanel(plan, values);
  const picture = (isBeside ? sizes.slice(-1) : sizes).find((lines) => widest(lines) <= width);
  return picture === undefined ? readouts : stacked(art, picture, readouts);
}

/** The art that may be drawn, largest first. */
function artSizes(plan: Plan, values: Values): Line[][] {
  const { art } = plan;
  const isShort = art.small.length > 0 && art.staysLarge !== true && hasFewRows(plan, values.snapshot);
  const offered = isShort ? [art.small] : [art.large, art.small];
  return offered.filter((lines) => lines.length > 0).map((lines) => fillLines(lines, values));
}

function withMargin(art: ArtPlan, picture: Line[], left: number): Line[] {
  const { margin } = art;
  if (margin === undefined) return picture;
  return [...emptyLines(margin.top), ...picture.map((line) => joinLines([spaces(left), line]))];
}

function hasFewRows(plan: Plan, snapshot: Snapshot): boolean {
  let drawn = 0;
  for (const { rows } of plan.sections) {
    for (let index = 0; index < rows.length && drawn < FEWEST_FOR_LARGE_ART; index++) {
      const row = itemOf(rows, index);
      if (row.kind === "text" || rowsOf(snapshot, row.id).length > 0) drawn++;
    }
  }
  return drawn < FEWEST_FOR_LARGE_ART;
}

function beside(art: ArtPlan, picture: Line[], readouts: Line[]): Line[] {
  const lower = (block: Line[], other: Line[]): Line[] => [
    ...emptyLines(offsetFor(other.length - block.length, art.align)),
    ...block,
  ];
  const blocks = [lower(picture, readouts), lower(readouts, picture)];
  const ordered = art.position === "left" ? blocks : blocks.toReversed();
  return sideBySide(ordered, [widest(art.position === "left" ? picture : readouts)], art.gap);
}

function stacked(art: ArtPlan, picture: Line[], readouts: Line[]): Line[] {
  const width = Math.max(widest(picture), widest(readouts));
  const indent = (block: Line[]): Line[] => {
    const margin = spaces(offsetFor(width - widest(block), art.align));
    return block.map((line) => joinLines([margin, line]));
  };
  const gap = emptyLines(Math.min(1, art.gap));
  if (art.position === "bottom") return [...indent(readouts), ...gap, ...indent(picture)];
  return [...indent(picture), ...gap, ...indent(readouts)];
}
