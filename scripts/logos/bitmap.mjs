// A mark becomes a square bitmap that holds a colour slot per pixel, or 0 where it is empty.
import { Resvg } from "@resvg/resvg-js";
import { RED_PER_SLOT } from "./shapes.mjs";

const PIXELS_PER_UNIT = 4;
export const SIDE = 100 * PIXELS_PER_UNIT;

function render(body, slotOfPixel) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}" viewBox="0 0 100 100"
    shape-rendering="crispEdges">${body}</svg>`;
  const { pixels } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  return new Int8Array(SIDE * SIDE).map((_, at) => slotOfPixel(pixels[4 * at], pixels[4 * at + 3] >= 128));
}

const UNTOUCHED = -1;

const renderShapes = (shapes) =>
  render(shapes.flat().join(""), (red, opaque) => (opaque ? Math.round(red / RED_PER_SLOT) : UNTOUCHED));

function renderIcon({ svg }) {
  const href = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  return render(`<image width="100" height="100" href="${href}"/>`, (_, opaque) => (opaque ? 1 : 0));
}

function neighbours(at) {
  const x = at % SIDE;
  const inRow = [x > 0 ? at - 1 : at, x < SIDE - 1 ? at + 1 : at];
  return [...inRow, at >= SIDE ? at - SIDE : at, at < SIDE * (SIDE - 1) ? at + SIDE : at];
}

function flood(bitmap, [slot, x, y]) {
  const start = Math.round(y * PIXELS_PER_UNIT) * SIDE + Math.round(x * PIXELS_PER_UNIT);
  const replaced = bitmap[start];
  if (replaced === slot) return;
  for (const pending = [start]; pending.length > 0; ) {
    const at = pending.pop();
    if (bitmap[at] !== replaced) continue;
    bitmap[at] = slot;
    pending.push(...neighbours(at));
  }
}

function embolden(bitmap, units) {
  const grow = (from) => from.map((slot, at) => slot || Math.max(...neighbours(at).map((next) => from[next])));
  const shrink = (from) => from.map((slot, at) => (neighbours(at).every((next) => from[next]) ? slot : 0));
  let result = bitmap;
  for (let step = 0; step < Math.abs(units) * PIXELS_PER_UNIT; step++) result = (units > 0 ? grow : shrink)(result);
  return result;
}

/**
 * Paints a mark. Every step is optional, and they apply in this order:
 * `icon`, in slot 1; `parts`, each `[slot, x, y]` recolouring the connected part or hole at that point;
 * `bold`, the units by which every edge moves out (or in, if negative); `draw`, shapes laid on top;
 * `tint`, shapes that recolour what is there and add nothing.
 */
export function paint({ icon, parts = [], bold = 0, draw, tint }) {
  let bitmap = icon ? renderIcon(icon) : new Int8Array(SIDE * SIDE);
  for (const part of parts) flood(bitmap, part);
  bitmap = embolden(bitmap, bold);
  if (draw) bitmap = renderShapes(draw).map((slot, at) => (slot === UNTOUCHED ? bitmap[at] : slot));
  if (tint) bitmap = renderShapes(tint).map((slot, at) => (slot === UNTOUCHED || !bitmap[at] ? bitmap[at] : slot));
  return bitmap;
}
