import zlib from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { getImagePasses } from "pngjs/lib/interlace.js";
import { expect, test } from "vitest";
import { openImage } from "../../src/art/pictures/decode.js";
import { resize } from "../../src/art/pictures/scale.js";
import { pngOf, rawPng } from "../support/pictures.js";

// Colour type, samples a pixel, and the depths that it may have.
const KINDS = [
  [0, 1, [1, 2, 4, 8, 16]],
  [2, 3, [8, 16]],
  [3, 1, [1, 2, 4, 8]],
  [4, 2, [8, 16]],
  [6, 4, [8, 16]],
].flatMap(([colorType, samples, depths]) => depths.map((depth) => ({ colorType, samples, depth })));

const noise = (length, seed) => Buffer.from(Array.from({ length }, (_, at) => Math.sin(seed + at * at) * 1e6));
const side = fc.integer({ min: 1, max: 19 });

function noisyPng({ colorType, samples, depth }, width, height, interlace) {
  const rows = (interlace ? getImagePasses(width, height) : [{ width, height }]).flatMap((pass) =>
    Array.from({ length: pass.height }, (_, y) =>
      noise(1 + Math.ceil((pass.width * samples * depth) / 8), y).fill((y + width) % 5, 0, 1),
    ),
  );
  const more = {
    0: [["tRNS", Buffer.of(0, 1)]],
    3: [
      ["PLTE", noise(3 << depth, 1)],
      ["tRNS", Buffer.of(0, 99)],
    ],
  };
  return rawPng({ width, height, depth, colorType, interlace }, Buffer.concat(rows), more[colorType]);
}

test("every kind of PNG, scaled a row at a time, is as pngjs reads it whole", () => {
  const property = fc.property(fc.constantFrom(...KINDS), side, side, fc.nat(1), (kind, width, height, interlace) => {
    const file = noisyPng(kind, width + 1, height, interlace);
    const size = { width: Math.ceil(width * 0.6), height: Math.ceil(height * 0.7) };
    const expected = resize(PNG.sync.read(file), size).data;
    const { data } = openImage(file).decode(size);
    expect(data.length).toBe(expected.length);
    expect(Math.max(...expected.map((value, at) => Math.abs(value - data[at])))).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});

test("data after a PNG's last row is left alone", () => {
  const size = { width: 1, height: 1 };
  expect([...openImage(rawPng(size, Buffer.alloc(1e6).fill(7, 1))).decode(size).data]).toEqual([7, 7, 7, 255]);
});

test.skipIf(!zlib.crc32)("a garbled PNG is refused before it is decoded", () => {
  expect(() => openImage(pngOf(["rg"], 20).fill(0x55, 50, 54))).toThrow("its data fails its checks");
});
