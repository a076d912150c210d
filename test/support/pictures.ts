import { deflateSync } from "node:zlib";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import Crc from "pngjs/lib/crc.js";

const COLORS = {
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  w: [255, 255, 255, 255],
  ".": [0, 0, 0, 0],
};

/** Each letter of the rows is a square of `scale` pixels: r, g, b, w, or a dot for transparent. */
function pixels(rows, scale) {
  const stretch = (items) => items.flatMap((item) => Array(scale).fill(item));
  const lines = rows.map((row) => Buffer.from(stretch([...row]).flatMap((letter) => COLORS[letter])));
  const data = Buffer.concat(stretch(lines));
  return { width: rows[0].length * scale, height: rows.length * scale, data };
}

export const pngOf = (rows, scale = 1) => PNG.sync.write(pixels(rows, scale));

/** A PNG with this header and these filtered rows, in chunks of a few bytes. `more` are the chunks between the two. */
export function rawPng({ width, height, depth = 8, colorType = 0, interlace = 0 }, rows, more = []) {
  const word = (value) => Buffer.from((value >>> 0).toString(16).padStart(8, "0"), "hex");
  const data = deflateSync(rows);
  const chunks = [
    ["IHDR", Buffer.concat([word(width), word(height), Buffer.of(depth, colorType, 0, 0, interlace)])],
    ...more,
    ...Array.from({ length: Math.ceil(data.length / 50) }, (_, at) => ["IDAT", data.subarray(at * 50, at * 50 + 50)]),
    ["IEND", Buffer.of()],
  ].flatMap(([type, content]) => {
    const checked = Buffer.concat([Buffer.from(type), content]);
    return [word(content.length), checked, word(Crc.crc32(checked))];
  });
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}

export function jpegOf(rows, orientation = 1) {
  const plain = jpeg.encode(pixels(rows, 16), 100).data;
  const exif = Buffer.from(
    `ffe10022 457869660000 4d4d002a00000008 0001 0112000300000001000${orientation}0000 00000000`.replaceAll(" ", ""),
    "hex",
  );
  return Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]);
}

/** A header that claims a size, over the pixels of a far smaller picture. */
export function jpegClaiming(width, height) {
  const bytes = Buffer.from(jpegOf(["r"]));
  const frame = bytes.indexOf(Buffer.from([0xff, 0xc0]));
  bytes.writeUInt16BE(height, frame + 5);
  bytes.writeUInt16BE(width, frame + 7);
  return bytes;
}
