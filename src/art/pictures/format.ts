import type { Pixels, Size } from "./pixels.js";

/** What a file says of itself, before any pixel is decoded. */
export interface Inspected extends Size {
  exif?: Buffer;
  /** Roughly how long decoding takes on a modest machine, in milliseconds. */
  cost: number;
  /** The picture, no smaller than `wanted`. */
  decode(wanted: Size): Pixels;
}

export interface ImageFormat {
  /** What its decoder can do in reasonable memory. */
  maxMegapixels: number;
  needsWebAssembly: boolean;
  /** Walks the file's structure, so that most damage is found at once. Throws. */
  inspect(bytes: Buffer): Inspected;
}

export class CutShort extends Error {}

/** `length` bytes of a file, all of which must be there. */
export function part(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new CutShort();
  return bytes.subarray(start, start + length);
}

/** The bundles hold WebAssembly in base64. */
export function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(base64, "base64"));
}
