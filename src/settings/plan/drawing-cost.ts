// Each setting has a limit of its own, but settings multiply: sections by rows, rows by lines, variables by bars.
// So the finished plan is measured as a whole, before it is saved or drawn. That keeps the limits out of layout, which
// runs at every start.

import type { BoxPlan, Plan, RowPlan, SectionPlan } from "../../core/layout/plan.js";
import type { Line } from "../../core/text/line.js";
import { sum } from "../../core/text/lists.js";
import { textWidth } from "../../core/text/width.js";
import { TooMuchWork } from "../../markup/work-budget.js";

const MAX_PLAN_BYTES = 64 << 20;
const MAX_CELLS = 12_000_000;
/** Every disk is a question to the kernel, or to a file server. */
const MAX_DISKS = 256;
/** A cell with a colour of its own is about this much more work than one in a run of plain text. */
const PAINTED_CELL = 16;
/** Even a short line is about as much work as this many cells. */
const NARROWEST_LINE = 400;
/** The real width of a value is up to the machine, not the theme. */
const USUAL_VALUE = 40;

/** Throws `TooMuchWork` if saving or drawing this plan could stall a shell. */
export function checkCost(plan: Plan): void {
  const { hasGradient } = survey(plan);
  const disks = new Set(plan.sections.flatMap(({ rows }) => rows.flatMap((row) => row.disks ?? [])));
  if (disks.size > MAX_DISKS) throw new TooMuchWork(`its rows name more than ${MAX_DISKS} disks, which is the limit`);
  if (cellsAtMost(plan) * (hasGradient ? PAINTED_CELL : 1) > MAX_CELLS) {
    throw new TooMuchWork(
      "its rows, sizes and bars multiply to a drawing of millions of cells, which is over the limit",
    );
  }
}

/** Walks all of a plan as `JSON.stringify` will, where a style that many spans share is written out for each. */
export function survey(value: unknown): { bytes: number; hasGradient: boolean } {
  const found = { bytes: 0, hasGradient: false };
  const visit = (each: unknown): void => {
    found.bytes += typeof each === "string" ? each.length + 8 : 8;
    if (found.bytes > MAX_PLAN_BYTES) {
      throw new TooMuchWork("its texts and styles come to more than 64 MiB in all, which is the limit");
    }
    if (typeof each !== "object" || each === null) return;
    found.hasGradient ||= "stops" in each;
    for (const inner of Object.values(each)) if (inner !== undefined) visit(inner);
  };
  visit(value);
  return found;
}

const most = (numbers: number[]): number => numbers.reduce((highest, each) => Math.max(highest, each), 0);

/** An upper estimate of the cells in the drawing, where no terminal limits its width. */
export function cellsAtMost(plan: Plan): number {
  const sizes = plan.sections.map((section) => sectionSize(plan, section));
  const sideBySide = plan.arrangement === "columns" ? Math.min(plan.columns, sizes.length) : 1;
  const height = sum(sizes.map((size) => size.height));
  const width = most(sizes.map((size) => size.width)) * sideBySide;

  const { large, small, gap, margin = { top: 0, left: 0 } } = plan.art;
  const artHeight = Math.max(large.length, small.length) + margin.top;
  const artWidth = widestOf(plan, [...large, ...small]) + gap + margin.left;
  // A line of the art is followed by spaces, which cost little, up to where the rows start.
  return height * Math.max(NARROWEST_LINE, width + artWidth) + artHeight * artWidth;
}

function sectionSize(
  plan: Plan,
  { rows, title, box = plan.box, tree }: SectionPlan,
): { width: number; height: number } {
  const { table } = plan;
  const sizes = rows.map((row) => rowSize(plan, row));
  const boxes = [box, plan.box];
  const branch = tree ? widestOf(plan, [tree.first, tree.middle, tree.last]) : 0;
  const keys = widestOf(plan, [...rows.map((row) => row.key), ...table.header]) + branch + (table.keyWidth ?? 0);
  const lead = table.padding + keys + 2 * table.spacing + widestOf(plan, [table.separator, table.fill]);
  const palette = 8 * (textWidth(plan.palette.glyph) + 3 + plan.palette.spacing);
  const content = Math.max(most(sizes.map((size) => size.width)), widestOf(plan, [...title, ...table.header]), palette);
  const wrappedHeadings = table.overflow === "wrap" ? sum([...title, ...table.header].map(cellsIn(plan))) : 0;
  return {
    width: lead + content + most(boxes.map((each) => widthAddedBy(plan, each))),
    height:
      sum(sizes.map((size) => size.height)) +
      title.length +
      wrappedHeadings +
      most(boxes.map(({ padding, height, inside }) => padding.top + padding.bottom + height + inside.length)) +
      // The borders, a header and the palette.
      8,
  };
}

function widthAddedBy(plan: Plan, { padding, minWidth, top, bottom, inside }: BoxPlan): number {
  const titles = widestOf(plan, [...Object.values(top), ...Object.values(bottom), ...inside]);
  return 2 + padding.left + padding.right + minWidth + 3 * titles;
}

function rowSize(plan: Plan, { format, missing = [], look = {}, palette, width = 0, disks }: RowPlan) {
  const lines = [...format, ...missing];
  const value = Math.max(widestOf(plan, lines), format.length === 0 ? USUAL_VALUE + barWidth(plan) : 0, width);
  const swatches = palette ? 8 * (textWidth(palette.glyph) + 3 + palette.spacing) : 0;
  const extras = [look.separator ?? [], look.end?.line ?? [], look.end?.fill ?? []].map(cellsIn(plan));
  // In a narrow box, text wraps every few cells.
  const wrapped = plan.table.overflow === "wrap" ? Math.max(value, sum(lines.map(cellsIn(plan)))) / 8 : 0;
  return {
    width: value + swatches + sum(extras) + (look.padding ?? 0) + (look.keyWidth ?? 0) + (look.end?.width ?? 0),
    height: (Math.max(1, lines.length) + wrapped + (plan.table.rowSeparator ? 1 : 0)) * (disks?.length ?? 1),
  };
}

function barWidth({ bar }: Plan): number {
  const glyph = Math.max(textWidth(bar.glyph), textWidth(bar.emptyGlyph));
  const ends = [...bar.open, ...bar.close].map(({ text }) => text).concat(bar.caps ?? []);
  // With zones, each glyph is a span of its own, and is compared with every threshold. It counts as that much wider.
  const zones = bar.paint === "zones" ? PAINTED_CELL + bar.thresholds.length / 16 : 0;
  return bar.width * (glyph + bar.spacing + zones) + textWidth(ends.join(""));
}

function cellsIn(plan: Plan): (line: Line) => number {
  return (line) =>
    line.reduce((cells, { text, variable, form }) => {
      if (variable === undefined) return cells + textWidth(text);
      return cells + Math.max(form?.width ?? 0, variable.endsWith(".bar") ? barWidth(plan) : USUAL_VALUE);
    }, 0);
}

function widestOf(plan: Plan, lines: Line[]): number {
  return most(lines.map(cellsIn(plan)));
}
