import { bytesAt, type Inspected } from "./format.js";
import type { Pixels, Size } from "./pixels.js";
import { Scaler } from "./scale.js";

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
const [FRAME_FLAGS, INTERLACED] = [9, 0x40];
// The first row of each pass, and how far apart its rows are.
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;

export function inspectGif(bytes: Buffer): Inspected {
  const byteAt = (at: number): number => bytesAt(bytes, at, 1).readUInt8(0);
  const paletteLength = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const afterBlocks = (start: number): number => {
    let at = start;
    while (byteAt(at) !== 0) at += byteAt(at) + 1;
    return at + 1;
  };
  let at = 13 + paletteLength(byteAt(10));
  // The decoder gives up at an extension that it does not expect, and needs only the one that says what is transparent.
  const kept = [bytesAt(bytes, 0, at)];
  for (; byteAt(at) === EXTENSION; at = afterBlocks(at + 2)) {
    if (byteAt(at + 1) === 0xf9) kept[1] = bytesAt(bytes, at, 8);
  }
  if (byteAt(at) !== FRAME) throw new Error("it has no frame");
  const frame = bytes.subarray(at, afterBlocks(at + 11 + paletteLength(byteAt(at + FRAME_FLAGS))));
  const [left, top] = [frame.readUInt16LE(1), frame.readUInt16LE(3)];
  const width = Math.max(bytes.readUInt16LE(6), left + frame.readUInt16LE(5));
  const height = Math.max(bytes.readUInt16LE(8), top + frame.readUInt16LE(7));
  const size = { width, height };
  const cost = (width * height) / 1e4;
  return { ...size, cost, maxMegapixels: 16, decode: (wanted) => decode(Buffer.concat(kept), frame, size, wanted) };
}

/** The decoder would copy the picture to put its rows in order, and again to colour it, so both are done here. */
function decode(start: Buffer, frame: Buffer, size: Size, wanted: Size): Pixels {
  const { parseGIF, decompressFrames }: typeof import("gifuct-js") = require("gifuct-js");
  const flags = frame.readUInt8(FRAME_FLAGS);
  const still = new Uint8Array(Buffer.concat([start, frame, Buffer.of(TRAILER)]));
  still[start.length + FRAME_FLAGS] = flags & ~INTERLACED;
  const [first] = decompressFrames(parseGIF(still.buffer), false);
  if (first?.colorTable === undefined) throw new Error("its data cannot be decoded");
  const { dims, pixels, colorTable, transparentIndex } = first;
  const palette = new Uint8Array(256 * 4);
  for (const [index, color] of colorTable.entries())
    if (index !== transparentIndex) palette.set([...color, 255], index * 4);
  const colors = new Uint32Array(palette.buffer);
  const row = new Uint32Array(dims.width);
  const scaler = new Scaler(size, wanted);
  let at = 0;
  for (const [top, down] of flags & INTERLACED ? PASSES : ([[0, 1]] as const)) {
    for (let y = top; y < dims.height; y += down) {
      for (let x = 0; x < row.length; x++) row[x] = colors[pixels[at++] as number] as number;
      scaler.addRow(dims.top + y, new Uint8Array(row.buffer), dims.left);
    }
  }
  return scaler.finish();
}
