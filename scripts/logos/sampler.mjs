import { SIDE } from "./bitmap.mjs";

const STRIDE = SIDE + 1;
const clamp = (position) => Math.min(SIDE, Math.max(0, Math.round(position)));

/** Returns a function giving the share of a rectangle whose pixels pass `test`, from a summed-area table. */
function coverageOf(bitmap, test) {
  const sums = new Int32Array(STRIDE * STRIDE);
  for (let y = 0; y < SIDE; y++) {
    let inRow = 0;
    for (let x = 0; x < SIDE; x++) {
      if (test(bitmap[y * SIDE + x])) inRow++;
      sums[(y + 1) * STRIDE + x + 1] = sums[y * STRIDE + x + 1] + inRow;
    }
  }
  const upTo = (x, y) => sums[clamp(y) * STRIDE + clamp(x)];
  return ({ x, y, width, height }) => {
    const [right, bottom] = [x + width, y + height];
    const area = (Math.round(right) - Math.round(x)) * (Math.round(bottom) - Math.round(y));
    return (upTo(right, bottom) - upTo(x, bottom) - upTo(right, y) + upTo(x, y)) / area;
  };
}

function boundsOf(bitmap) {
  let [left, top, right, bottom] = [SIDE, SIDE, 0, 0];
  bitmap.forEach((slot, at) => {
    if (!slot) return;
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), Math.max(bottom, y + 1)];
  });
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Cuts a rectangle into equal parts, in reading order. */
export function divide(area, columns, rows) {
  const [width, height] = [area.width / columns, area.height / rows];
  return Array.from({ length: columns * rows }, (_, at) => ({
    x: area.x + (at % columns) * width,
    y: area.y + Math.floor(at / columns) * height,
    width,
    height,
  }));
}

/** Measures rectangles of a bitmap: how much ink they hold, and which slot most of it has. */
export function createSampler(bitmap) {
  const slots = [...new Set(bitmap)].filter(Boolean).sort();
  const coverages = slots.map((slot) => coverageOf(bitmap, (pixel) => pixel === slot));
  return {
    bounds: boundsOf(bitmap),
    ink: coverageOf(bitmap, Boolean),
    mainSlot(areas) {
      const totals = coverages.map((coverage) => areas.reduce((sum, area) => sum + coverage(area), 0));
      return slots[totals.indexOf(Math.max(...totals))];
    },
  };
}
