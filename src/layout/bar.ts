import { colorAt } from "../text/gradient.js";
import { type Line, spaces, span } from "../text/line.js";
import { overlay, type Style } from "../text/style.js";
import type { BarPlan } from "./plan.js";

const EIGHTHS = " ▏▎▍▌▋▊▉";

/** `alarm` picks the threshold: the percentage itself, or what is gone of something that should be full. */
export function drawBar(bar: BarPlan, glyphs: number, percent: number, alarm: number): Line {
  const share = Math.max(0, Math.min(100, percent));
  let style = bar.style;
  for (const threshold of bar.thresholds) if (alarm >= threshold.from) style = threshold.style;
  const eighths = bar.smooth ? Math.round((share * glyphs * 8) / 100) : Math.ceil((share * glyphs) / 100) * 8;
  const line: Line = [...bar.open];
  for (let index = 0; index < glyphs; index++) {
    if (index > 0) for (const gap of spaces(bar.spacing)) line.push(gap);
    const filled = eighths - index * 8;
    const lit = styleAlong(style, index / Math.max(1, glyphs - 1));
    if (filled >= 8) line.push(span(bar.glyph, lit));
    else if (filled > 0) line.push(span(EIGHTHS.charAt(filled), overlay({ bg: bar.emptyStyle.bg }, lit)));
    else line.push(span(bar.emptyGlyph, bar.emptyStyle));
  }
  return [...line, ...bar.close];
}

/** A gradient runs the bar's whole length, so the colour at the tip tells how full it is. */
function styleAlong(style: Style, position: number): Style {
  const { fg } = style;
  return typeof fg === "object" ? overlay(style, { fg: colorAt(fg, position) }) : style;
}
