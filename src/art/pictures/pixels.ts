export interface Size {
  width: number;
  height: number;
}

/** Four bytes a pixel: red, green, blue and alpha. */
export interface Pixels extends Size {
  data: Uint8Array;
}

/** The largest size of this shape, height over width, that fits in the box. */
export function fitInto(box: Size, shape: number): Size {
  const width = Math.min(box.width, box.height / shape);
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(width * shape)) };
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
