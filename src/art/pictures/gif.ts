import { type ImageFormat, part } from "./format.js";
import { onSheet, type Pixels } from "./pixels.js";

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];

export const gif: ImageFormat = {
  maxMegapixels: 16,
  needsWebAssembly: false,
  inspect(bytes) {
    const byteAt = (at: number): number => part(bytes, at, 1).readUInt8(0);
    const paletteLength = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
    const afterBlocks = (start: number): number => {
      let at = start;
      while (byteAt(at) !== 0) at += byteAt(at) + 1;
      return at + 1;
    };
    let at = 13 + paletteLength(byteAt(10));
    // The decoder gives up at an extension that it does not expect, and needs only the one that says what is transparent.
    const kept = [part(bytes, 0, at)];
    for (; byteAt(at) === EXTENSION; at = afterBlocks(at + 2)) {
      if (byteAt(at + 1) === 0xf9) kept[1] = part(bytes, at, 8);
    }
    if (byteAt(at) !== FRAME) throw new Error("it has no frame");
    const frame = bytes.subarray(at, afterBlocks(at + 11 + paletteLength(byteAt(at + 9))));
    const [left, top] = [frame.readUInt16LE(1), frame.readUInt16LE(3)];
    const width = Math.max(bytes.readUInt16LE(6), left + frame.readUInt16LE(5));
    const height = Math.max(bytes.readUInt16LE(8), top + frame.readUInt16LE(7));
    const decode = (): Pixels => {
      const { parseGIF, decompressFrames }: typeof import("gifuct-js") = require("gifuct-js");
      const still = new Uint8Array(Buffer.concat([...kept, frame, Buffer.of(TRAILER)]));
      const [first] = decompressFrames(parseGIF(still.buffer), true);
      if (first === undefined) throw new Error("its data cannot be decoded");
      return onSheet({ ...first.dims, data: new Uint8Array(first.patch.buffer) }, { width, height }, left, top);
    };
    return { width, height, cost: (width * height) / 1e4, decode };
  },
};
