import type { Pixels, Size } from "./pixels.js";

/** What a file says of itself, before any pixel is decoded. */
export interface Inspected extends Size {
  exif?: Buffer;
  /** Roughly how long decoding takes on a modest machine, in milliseconds. */
  cost: number;
  /** What its decoder can do in reasonable time and memory. */
  maxMegapixels: number;
  /** Names the kind of file that this limit is for, if the format has several. */
  variety?: string;
  /** The picture at this size, which is no larger than its own. */
  decode(wanted: Size): Pixels;
}

export interface ImageFormat {
  needsWebAssembly: boolean;
  /** Walks the file's structure, so that most damage is found at once. Throws. */
  inspect(bytes: Buffer): Inspected;
}

export class CutShort extends Error {}

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocat|memory/i.test(error.message);
}

/** `length` bytes of a file, all of which must be there. */
export function part(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new CutShort();
  return bytes.subarray(start, start + length);
}

/** The bundles hold WebAssembly in base64. */
export function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(base64, "base64"));
}
