import { rgb } from "../core/text/color.js";
import { toHex } from "../markup/parse-color.js";
import { FileProblem } from "../node/read-file.js";
import { MAX_PIXELS } from "./grid.js";
import type { Pixels } from "./pictures/pixels.js";

/** Each can be written as a TOML key without quotes. */
const CHARACTERS = [..."oxwmbrgyckpnstdhaefijlquvzOXWMBRGYCKPNSTDHAEFIJLQUVZ0123456789"];
const HALF_OPAQUE = 128;

export interface GridTexts {
  legend: Record<string, string>;
  /** The `pixels` of each picture. */
  grids: string[];
}

/**
 * Writes pictures, such as the frames of a GIF, as grids that share a legend, one character to a pixel. If there are
 * more colours than characters, each of the rarest becomes the nearest of the others. `colors` is how many
 * there were. Throws a `FileProblem`.
 */
export function picturesToGrids(pictures: Pixels[]): GridTexts & { colors: number } {
  if (pictures.some(({ width, height }) => width * height > MAX_PIXELS || Math.max(width, height) > 2000)) {
    throw new FileProblem("it is too large for a grid, which has at most 250,000 pixels and 2,000 on a side");
  }
  const colored = pictures.map(rowsOf);
  const counts = new Map<number, number>();
  for (const color of colored.flat(2)) if (color !== undefined) counts.set(color, (counts.get(color) ?? 0) + 1);
  const byUse = [...counts].sort((a, b) => b[1] - a[1]).map(([color]) => color);
  const kept = byUse.slice(0, CHARACTERS.length);
  const characters = new Map(byUse.map((color) => [color, CHARACTERS[nearest(color, kept)]]));
  const rowText = (row: (number | undefined)[]): string =>
    `${row.map((color) => (color === undefined ? "." : characters.get(color))).join("")}\n`;
  return {
    legend: Object.fromEntries(kept.map((color, index) => [CHARACTERS[index], toHex(color)])),
    grids: colored.map((rows) => rows.map(rowText).join("")),
    colors: counts.size,
  };
}

function rowsOf({ width, height, data }: Pixels): (number | undefined)[][] {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => {
      const [red = 0, green = 0, blue = 0, alpha = 0] = data.subarray(4 * (y * width + x), 4 * (y * width + x + 1));
      return alpha < HALF_OPAQUE ? undefined : rgb(red, green, blue);
    }),
  );
}

function nearest(color: number, choices: number[]): number {
  const apart = (other: number, shift: number): number => ((color >> shift) & 255) - ((other >> shift) & 255);
  const distances = choices.map((other) => apart(other, 16) ** 2 + apart(other, 8) ** 2 + apart(other, 0) ** 2);
  return distances.indexOf(Math.min(...distances));
}
