import { type Line, lineWidth, shorten, span } from "../text/line.js";
import type { Style } from "../text/style.js";
import type { EdgeTitles, Rule } from "./plan.js";

export const NO_TITLES: EdgeTitles = { left: [], center: [], right: [] };

/** The cells that an edge needs between its corners to show its titles whole, the middle one centred. */
export function titlesWidth(titles: EdgeTitles): number {
  const left = lineWidth(titles.left);
  const center = lineWidth(titles.center);
  const right = lineWidth(titles.right);
  if (center === 0) return left + right + (left > 0 && right > 0 ? 1 : 0);
  const flank = Math.max(left, right);
  return center + (flank > 0 ? 2 * (flank + 1) : 0);
}

/** The part of a horizontal line between its corners. `junction` is a cell to mark, or negative for none. */
export function drawEdge(
  rule: Rule,
  style: Style,
  titles: EdgeTitles,
  width: number,
  junction: number,
  mark: string,
): Line {
  const { left, center, right } = fitTitles(titles, width, mark);
  const run = (from: number, to: number): Line => {
    if (to <= from) return [];
    if (rule.center === "" && junction < 0 && rule.line !== "") return [span(rule.line.repeat(to - from), style)];
    let text = "";
    for (let cell = from; cell < to; cell++) {
      const isCenter = rule.center !== "" && cell === Math.floor((width - 1) / 2);
      text += cell === junction ? rule.junction : isCenter ? rule.center : rule.line;
    }
    return text === "" ? [] : [span(text, style)];
  };
  const leftEnd = lineWidth(left);
  const rightStart = width - lineWidth(right);
  const centerWidth = lineWidth(center);
  const centerStart = Math.max(leftEnd, Math.min(Math.floor((width - centerWidth) / 2), rightStart - centerWidth));
  return [...left, ...run(leftEnd, centerStart), ...center, ...run(centerStart + centerWidth, rightStart), ...right];
}

/** Shortens an edge's titles until they fit, starting with the longest. */
function fitTitles(titles: EdgeTitles, width: number, mark: string): EdgeTitles {
  if (titlesWidth(titles) <= width) return titles;
  const widths = [titles.left, titles.center, titles.right].map((title) => lineWidth(title));
  const gaps = Math.max(0, widths.filter((each) => each > 0).length - 1);
  const total = (cap: number): number => widths.reduce((sum, each) => sum + Math.min(each, cap), gaps);
  let cap = width;
  while (cap > 0 && total(cap) > width) cap--;
  return {
    left: shorten(titles.left, cap, mark),
    center: shorten(titles.center, cap, mark),
    right: shorten(titles.right, cap, mark),
  };
}
