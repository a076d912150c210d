import { divide } from "./sampler.mjs";

const CELL_ASPECT = 2;
const SCALES = [1, 0.98, 1.02, 0.96, 1.04];
const ROW_SHIFTS = [0, -0.125, 0.125, -0.25, 0.25];

/** The share of the ink that rounding each dot to full or empty would get wrong. */
function roundingError(sampler, area, columns, rows) {
  let [wrong, total] = [0, 0];
  for (const dot of divide(area, columns, rows)) {
    const ink = sampler.ink(dot);
    wrong += Math.min(ink, 1 - ink);
    total += ink;
  }
  return wrong / total;
}

/**
 * Lays a grid of cells over the mark and returns its rows. Like font hinting, it tries slight changes of scale
 * and height, and keeps the one whose edges fall best on the grid. It stays centred, to keep symmetry.
 * `dots` is how finely one cell can show an edge.
 */
export function fitCells(sampler, limit, dots) {
  const { bounds } = sampler;
  const cellWidth = Math.max(bounds.width / limit.columns, bounds.height / limit.rows / CELL_ASPECT);
  const cellsToCover = (length, cell) => Math.ceil(length / cell - 0.01);
  const columns = cellsToCover(bounds.width, cellWidth);
  const rows = cellsToCover(bounds.height, cellWidth * CELL_ASPECT);

  let best = { error: Infinity };
  for (const scaleX of SCALES) {
    for (const scaleY of SCALES) {
      for (const shift of ROW_SHIFTS) {
        const width = columns * cellWidth * scaleX;
        const height = rows * cellWidth * CELL_ASPECT * scaleY;
        const x = bounds.x + (bounds.width - width) / 2;
        const y = bounds.y + (bounds.height - height) / 2 + (shift * height) / rows;
        const area = { x, y, width, height };
        const cropped = 1 - (sampler.ink(area) * width * height) / (sampler.ink(bounds) * bounds.width * bounds.height);
        const error =
          roundingError(sampler, area, dots.across * columns, dots.down * rows) + 4 * Math.max(0, cropped - 0.003);
        if (error < best.error) best = { error, area };
      }
    }
  }
  return divide(best.area, 1, rows).map((row) => divide(row, columns, 1));
}
