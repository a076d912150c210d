export interface Size {
  width: number;
  height: number;
}

/** Four bytes a pixel: red, green, blue and alpha. */
export interface Pixels extends Size {
  data: Uint8Array;
}

// An enlarged picture with no side longer than this is taken for pixel art, whose edges should stay sharp.
const LARGEST_SPRITE = 160;

/** The largest size of this shape, height over width, that fits in the box. */
export function fitInto(box: Size, shape: number): Size {
  const width = Math.min(box.width, box.height / shape);
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(width * shape)) };
}

/** For each new pixel of a row or a column, the first old one that it covers, and its share of each from there. */
function coverage(from: number, to: number, isSharp: boolean): { first: number; shares: Float32Array }[] {
  const step = from / to;
  // Covering a whole old pixel while enlarging is bilinear interpolation.
  const reach = isSharp ? step : Math.max(step, 1);
  return Array.from({ length: to }, (_, index) => {
    const middle = (index + 0.5) * step;
    const [start, end] = [Math.max(0, middle - reach / 2), Math.min(from, middle + reach / 2)];
    const first = Math.floor(start);
    const shares = new Float32Array(Math.ceil(end) - first);
    for (let at = 0; at < shares.length; at++) {
      shares[at] = (Math.min(end, first + at + 1) - Math.max(start, first + at)) / (end - start);
    }
    return { first, shares };
  });
}

/** Averages by area, and by alpha, so that hidden pixels do not tint the edges. */
export function resize(image: Pixels, { width, height }: Size): Pixels {
  if (width === image.width && height === image.height) return image;
  const isSharp = Math.max(image.width, image.height) <= LARGEST_SPRITE;
  const columns = coverage(image.width, width, isSharp);
  const data = new Uint8Array(width * height * 4);
  const row = new Float32Array(image.width * 4);
  for (const [y, { first, shares }] of coverage(image.height, height, isSharp).entries()) {
    row.fill(0);
    for (let at = 0; at < shares.length; at++) addRow(row, image.data, (first + at) * row.length, shares[at] as number);
    narrowRow(row, columns, data, y * width * 4);
  }
  return { width, height, data };
}

function addRow(sums: Float32Array, data: Uint8Array, start: number, share: number): void {
  for (let at = 0; at < sums.length; at += 4) {
    const weight = (data[start + at + 3] as number) * share;
    sums[at] = (sums[at] as number) + (data[start + at] as number) * weight;
    sums[at + 1] = (sums[at + 1] as number) + (data[start + at + 1] as number) * weight;
    sums[at + 2] = (sums[at + 2] as number) + (data[start + at + 2] as number) * weight;
    sums[at + 3] = (sums[at + 3] as number) + weight;
  }
}

function narrowRow(sums: Float32Array, columns: ReturnType<typeof coverage>, data: Uint8Array, start: number): void {
  let to = start;
  for (const { first, shares } of columns) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let index = 0, at = first * 4; index < shares.length; index++, at += 4) {
      const share = shares[index] as number;
      red += (sums[at] as number) * share;
      green += (sums[at + 1] as number) * share;
      blue += (sums[at + 2] as number) * share;
      alpha += (sums[at + 3] as number) * share;
    }
    const divisor = alpha || 1;
    data[to++] = red / divisor + 0.5;
    data[to++] = green / divisor + 0.5;
    data[to++] = blue / divisor + 0.5;
    data[to++] = alpha + 0.5;
  }
}

/** The picture on a transparent sheet, which cuts off whatever overhangs it. */
export function onSheet(image: Pixels, { width, height }: Size, left: number, top: number): Pixels {
  const data = new Uint8Array(width * height * 4);
  const length = Math.min(image.width, width - left) * 4;
  for (let y = 0; length > 0 && y < Math.min(image.height, height - top); y++) {
    const start = y * image.width * 4;
    data.set(image.data.subarray(start, start + length), ((top + y) * width + left) * 4);
  }
  return { width, height, data };
}

export function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}
