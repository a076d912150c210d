import { createHash } from "node:crypto";
import { inflateSync } from "node:zlib";
import { cacheFolder } from "../core/system/folders.js";
import type { System } from "../core/system/system.js";
import type { Line } from "../core/text/line.js";
import { MAX_LINES } from "../markup/line-builder.js";
import { FileProblem, reasonOf } from "../node/read-file.js";
import { halfBlocks, type Pixels } from "./half-blocks.js";
import { imageKind, imageSize } from "./image-header.js";
import { isSideways, orientationOf, upright } from "./orientation.js";

const MAX_MEGAPIXELS = 40;
const MAX_CACHED_SIZE = 2 * 1024 * 1024;

interface ImageArt {
  large: Line[];
  small: Line[];
}

/** The image `columns` cells wide, and at half that. Without `system`, nothing is cached. Throws a `FileProblem`. */
export function imageArt(bytes: Buffer, columns: number, system?: System): ImageArt {
  const key = createHash("sha1").update(`cells 2, ${columns} wide`).update(bytes).digest("hex");
  const folder = system && cacheFolder(system);
  // Sixteen slots keep the cache bounded.
  const slot = `${folder}/images/${key.charAt(0)}.json`;
  try {
    const saved: ImageArt & { key: string } = JSON.parse((folder && system.read(slot)) || "{}");
    if (saved.key === key && saved.large.length >= 0 && saved.small.length >= 0) return saved;
  } catch {
    // A corrupt entry is replaced below.
  }
  const pixels = decodeImage(bytes, columns);
  const art = { large: halfBlocks(pixels, columns), small: halfBlocks(pixels, Math.ceil(columns / 2)) };
  const entry = folder ? JSON.stringify({ key, ...art }) : "";
  if (folder && entry.length <= MAX_CACHED_SIZE) system.writePrivate(slot, entry);
  return art;
}

function decodeImage(bytes: Buffer, columns: number): Pixels {
  const kind = imageKind(bytes);
  try {
    const { width, height } = imageSize(bytes);
    if (width * height === 0) throw new Error("it has no pixels");
    if (width * height > MAX_MEGAPIXELS * 1e6) {
      throw new FileProblem(`at ${width}x${height} it is over ${MAX_MEGAPIXELS} megapixels, the limit for an image`);
    }
    const orientation = kind === "JPEG" ? orientationOf(bytes) : 1;
    if (((isSideways(orientation) ? width / height : height / width) * columns) / 2 > MAX_LINES)
      throw new FileProblem("it would be over 1,000 lines tall, the limit for art");
    return kind === "PNG" ? decodePng(bytes, width, height) : upright(decodeJpeg(bytes), orientation);
  } catch (error) {
    if (error instanceof FileProblem) throw error;
    throw new FileProblem(
      `the ${kind} is damaged (${error instanceof RangeError ? "cut short or too long" : reasonOf(error)})`,
    );
  }
}

function decodePng(bytes: Buffer, width: number, height: number): Pixels {
  const { PNG }: typeof import("pngjs") = require("pngjs");
  const chunks = pngChunks(bytes);
  if (chunks.filter(({ type }) => type === "IHDR").length !== 1) throw new Error("it needs exactly one header");
  // pngjs bounds what it inflates only for images that are not interlaced.
  if (bytes[28] !== 0) {
    const packed = Buffer.concat(chunks.filter(({ type }) => type === "IDAT").map(({ data }) => data));
    inflateSync(packed, { maxOutputLength: (width + 8) * (height + 8) * 8 });
  }
  return PNG.sync.read(bytes);
}

function pngChunks(bytes: Buffer): { type: string; data: Buffer }[] {
  const chunks = [];
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IHDR" || type === "IDAT")
      chunks.push({ type, data: bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)) });
  }
  return chunks;
}

function decodeJpeg(bytes: Buffer): Pixels {
  const { decode }: typeof import("jpeg-js") = require("jpeg-js");
  return decode(bytes, { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 1024 });
}
