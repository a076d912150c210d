import type { Pixels } from "./half-blocks.js";

const ORIENTATION_TAG = 0x112;
const ENTRY_SIZE = 12;

/** A JPEG's EXIF orientation, from 1, upright, to 8. Cameras save the sensor's pixels, and this beside them. */
export function orientationOf(jpeg: Buffer): number {
  const start = jpeg.subarray(0, 0x10000).indexOf("Exif\0\0");
  if (start < 0) return 1;
  const tiff = jpeg.subarray(start + 6);
  const read = (at: number, size: number): number =>
    at + size > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * ENTRY_SIZE;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2);
  }
  return 1;
}

export function isSideways(orientation: number): boolean {
  return orientation >= 5 && orientation <= 8;
}

export function upright(image: Pixels, orientation: number): Pixels {
  if (orientation < 2 || orientation > 8) return image;
  const sideways = isSideways(orientation);
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = sideways ? [image.height, image.width] : [image.width, image.height];
  const from = new Uint32Array(image.data.buffer, image.data.byteOffset, width * height);
  const to = new Uint32Array(width * height);
  for (let y = 0; y < image.height; y++) {
    const down = flipsY ? image.height - 1 - y : y;
    for (let x = 0; x < image.width; x++) {
      const across = flipsX ? image.width - 1 - x : x;
      to[sideways ? across * width + down : down * width + across] = from[y * image.width + x] ?? 0;
    }
  }
  return { width, height, data: new Uint8Array(to.buffer) };
}
