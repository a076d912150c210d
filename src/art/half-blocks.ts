import { type Color, rgb } from "../core/text/color.js";
import { type Line, span, trimEnd } from "../core/text/line.js";
import { PLAIN } from "../core/text/style.js";

/** Four bytes a pixel: red, green, blue and alpha. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Each cell shows two square pixels, one above the other. */
export function halfBlocks(image: Pixels, columns: number): Line[] {
  const rows = Math.max(1, Math.round((image.height * columns) / image.width));
  const pixel = (x: number, y: number): Color | undefined =>
    y < rows ? average(image, share(x, columns, image.width), share(y, rows, image.height)) : undefined;
  return Array.from({ length: Math.ceil(rows / 2) }, (_, row) => {
    const cells = Array.from({ length: columns }, (_, column) => {
      const [upper, lower] = [pixel(column, row * 2), pixel(column, row * 2 + 1)];
      if (upper === undefined) return lower === undefined ? span(" ", PLAIN) : span("▄", { fg: lower });
      return upper === lower ? span("█", { fg: upper }) : span("▀", { fg: upper, bg: lower });
    });
    return trimEnd(cells, true);
  });
}

type Range = [from: number, to: number];

function share(index: number, parts: number, total: number): Range {
  const from = Math.floor((index * total) / parts);
  return [from, Math.max(from + 1, Math.floor(((index + 1) * total) / parts))];
}

/** Weighted by alpha, so that hidden pixels do not tint the edges. Undefined if the area is mostly transparent. */
function average({ width, data }: Pixels, [left, right]: Range, [top, bottom]: Range): Color | undefined {
  let [red, green, blue, weight] = [0, 0, 0, 0];
  for (let y = top; y < bottom; y++) {
    for (let at = (y * width + left) * 4, end = (y * width + right) * 4; at < end; at += 4) {
      const alpha = data[at + 3] ?? 0;
      red += (data[at] ?? 0) * alpha;
      green += (data[at + 1] ?? 0) * alpha;
      blue += (data[at + 2] ?? 0) * alpha;
      weight += alpha;
    }
  }
  return weight < (right - left) * (bottom - top) * 128 ? undefined : rgb(red / weight, green / weight, blue / weight);
}
