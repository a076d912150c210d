import { brightness } from "../../art/brightness.js";
import { clean } from "../../core/text/clean.js";
import { type Color, channels, mix, rgb } from "../../core/text/color.js";
import { type Span, span } from "../../core/text/line.js";
import { BOLD, INVERSE, type Style } from "../../core/text/style.js";
import { textWidth } from "../../core/text/width.js";
import { CLEAR, pixelAt } from "../document/pixel-rows.js";
import { contains, type Rect } from "../state/events.js";
import { viewport } from "../state/geometry.js";
import { cellsPerPixel, gridOf, paletteOf, penOf, type Swatch } from "../state/pixels/pen.js";
import { clamp, type State } from "../state/state.js";
import type { Canvas } from "./canvas.js";
import { LOOK, styled } from "./look.js";
import { hasFocus } from "./pane.js";

const UNKNOWN: Style = { ...LOOK.problem, on: BOLD | INVERSE };
/** How far a pixel's character stands out from its colour. A faint one leaves the shape to be seen. */
const [FAINT, CLEARLY] = [0.22, 0.9];

/** The style of a character on this background: the same colour, darkened if light and lightened if dark. */
function onColor(color: Color, contrast: number): Style {
  const { red, green, blue } = channels(color);
  const goal = brightness(red, green, blue) > 128 ? rgb(0, 0, 0) : rgb(255, 255, 255);
  return { fg: mix(color, goal, contrast), bg: color };
}

function lookOf(character: string, swatch: Swatch | undefined, contrast: number): Style {
  if (character === CLEAR) return contrast === FAINT ? LOOK.muted : LOOK.plain;
  if (swatch === undefined) return UNKNOWN;
  return swatch.color === undefined ? LOOK.marked : onColor(swatch.color, contrast);
}

/** A pixel's character in exactly this many cells. */
function fitted(character: string, cells: number): string {
  const width = /^[!-~]$/.test(character) ? 1 : textWidth(clean(character));
  return width === 0 || width > cells || /^\p{C}/u.test(character)
    ? "?".padEnd(cells)
    : character + " ".repeat(cells - width);
}

/** The legend as swatches to click, with the brush in brackets. It slides to keep the brush in view. */
function drawPalette(canvas: Canvas, bar: Rect, palette: Map<string, Swatch>, brush: string): void {
  const characters = [CLEAR, ...palette.keys()];
  const room = Math.max(1, (bar.width - 5) >> 1);
  const first = clamp(characters.indexOf(brush) - (room >> 1), 0, characters.length - room);
  let x = bar.x;
  for (const character of characters.slice(first, first + room)) {
    const text =
      character === brush ? `[${fitted(character, Math.min(2, textWidth(character) || 1))}]` : fitted(character, 2);
    const look = lookOf(character, palette.get(character), CLEARLY);
    x = canvas.button(x, bar.y, [span(text, look)], { kind: "brush", character }, bar);
  }
  const hasMore = characters.length > room;
  const target = { kind: "key", name: hasMore ? "ctrl+k" : "ctrl+a", pane: "panel" } as const;
  canvas.button(x, bar.y, styled(hasMore ? " … " : " + ", "focused"), target, bar);
}

export function drawPixels(canvas: Canvas, state: State): void {
  const [view, rows, palette, pen] = [viewport(state, "panel"), gridOf(state), paletteOf(state), penOf(state)];
  drawPalette(canvas, { ...view, y: view.y - 1, height: 1 }, palette, pen.brush);

  const cells = cellsPerPixel(state, rows);
  const scroll = state.scroll.panel;
  const corner = { x: view.x - scroll.x, y: view.y - scroll.y };
  // The pixels of one character share a style, by which the screen joins them.
  const spans = new Map<string, Span>();
  const spanOf = (character: string): Span => {
    const known =
      spans.get(character) ?? span(fitted(character, cells), lookOf(character, palette.get(character), FAINT));
    spans.set(character, known);
    return known;
  };
  for (let y = scroll.y; y < Math.min(rows.length, scroll.y + view.height); y++) {
    const line = (rows[y] ?? []).slice(0, scroll.x + view.width).map((_, x) => spanOf(pixelAt(rows, { x, y })));
    canvas.putVerbatim(corner.x, corner.y + y, line, view);
  }
  canvas.mark(view, { kind: "pixels", cells });

  const cursor = { x: corner.x + pen.x * cells, y: corner.y + pen.y };
  if (!hasFocus(state, "panel") || !contains(view, cursor)) return;
  const under = pixelAt(rows, pen);
  canvas.putVerbatim(
    cursor.x,
    cursor.y,
    [span(fitted(under, cells), lookOf(under, palette.get(under), CLEARLY))],
    view,
  );
  canvas.cursor = cursor;
}
