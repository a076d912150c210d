import type { Pixels } from "./pixels.js";

const ORIENTATION_TAG = 0x112;
const ENTRY_SIZE = 12;

/** The orientation in a block of EXIF, from 1, upright, to 8. Cameras save the sensor's pixels, and this beside them. */
export function orientationOf(exif: Buffer | undefined): number {
  if (exif === undefined) return 1;
  const tiff = exif.toString("latin1", 0, 4) === "Exif" ? exif.subarray(6) : exif;
  const read = (at: number, size: number): number =>
    at + size > tiff.length ? 0 : tiff[0] === 0x49 ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * ENTRY_SIZE;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2);
  }
  return 1;
}

export function swapsSides(orientation: number): boolean {
  return orientation >= 5 && orientation <= 8;
}

export function upright(image: Pixels, orientation: number): Pixels {
  if (orientation < 2 || orientation > 8) return image;
  const sideways = swapsSides(orientation);
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = sideways ? [image.height, image.width] : [image.width, image.height];
  const from = new Uint32Array(new Uint8Array(image.data).buffer);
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
