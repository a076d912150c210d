import { IS_STANDALONE, PACKAGE_FOLDER } from "../../node/assets.js";
import { FileProblem, readBounded, reasonOf, STANDARD_INPUT } from "../../node/read-file.js";
import { DECODE_FLAG, IMAGE_LIMIT, type ImageKind, imageKind } from "../image-header.js";
import { CutShort, type Inspected, isOutOfMemory } from "./format.js";
import { inspectGif } from "./gif.js";
import { inspectJpeg } from "./jpeg.js";
import { orientationOf, swapsSides, upright } from "./orientation.js";
import type { Pixels, Size } from "./pixels.js";
import { inspectPng } from "./png.js";
import { inspectWebp } from "./webp.js";

/** Each walks a file's structure, so that most damage is found at once, and throws if it finds any. */
const INSPECTORS: Record<ImageKind, (bytes: Buffer) => Inspected> = {
  PNG: inspectPng,
  JPEG: inspectJpeg,
  WebP: inspectWebp,
  GIF: inspectGif,
};
const NO_MEMORY = "there is not enough memory to decode it; save a smaller copy";
const CHILD_SECONDS = 60;
const LONGEST_SIDE = 65_535;

/** A file whose structure is sound. Its size is that of the upright picture. */
export interface OpenedImage extends Size {
  cost: number;
  /** Upright, at exactly this size. Throws a `FileProblem`. */
  decode(size: Size): Pixels;
}

/** Throws a `FileProblem` if the file is damaged or too large. */
export function openImage(bytes: Buffer, isChild = false): OpenedImage {
  const kind = imageKind(bytes) ?? "PNG";
  const file = explained(kind, () => INSPECTORS[kind](bytes));
  if (file.width * file.height === 0) throw new FileProblem(`the ${kind} is damaged (it has no pixels)`);
  const limit = limitPassed(file, kind);
  if (limit) throw new FileProblem(`at ${file.width}x${file.height} it is over ${limit}; save a smaller copy`);
  const orientation = orientationOf(file.exif);
  const turned = ({ width, height }: Size): Size =>
    swapsSides(orientation) ? { width: height, height: width } : { width, height };
  const decode = (size: Size): Pixels => {
    if (!isChild && isCapped()) return decodeInChild(bytes, size);
    return explained(kind, () => upright(file.decode(turned(size)), orientation));
  };
  return { ...turned(file), cost: file.cost, decode };
}

function limitPassed({ width, height, maxMegapixels, variety }: Inspected, kind: ImageKind): string | undefined {
  if (width * height > maxMegapixels * 1e6) return `${maxMegapixels} megapixels, the limit for a ${variety ?? kind}`;
  return Math.max(width, height) > LONGEST_SIDE ? "65,535 pixels a side, the limit for an image" : undefined;
}

function explained<Result>(kind: ImageKind, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (isOutOfMemory(error)) throw new FileProblem(NO_MEMORY);
    const reason = error instanceof CutShort ? "it is cut short" : reasonOf(error);
    throw new FileProblem(`the ${kind} is damaged (${reason}); download or export it again`);
  }
}

/**
 * V8 reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` refuses. Node then has little room for
 * any decoder, and crashes when that runs out.
 */
function isCapped(): boolean {
  try {
    return new WebAssembly.Memory({ initial: 1 }).buffer.byteLength === 0;
  } catch {
    return true;
  }
}

/** Only a Node that is started with a flag does without that reserve. Each of glibc's arenas would take 64 MB more. */
function decodeInChild(bytes: Buffer, size: Size): Pixels {
  const { spawnSync }: typeof import("node:child_process") = require("node:child_process");
  const flag = "--disable-wasm-trap-handler";
  const NODE_OPTIONS = process.allowedNodeEnvironmentFlags.has(flag) ? flag : "";
  const script = IS_STANDALONE ? [] : [`${PACKAGE_FOLDER}/bin/tsfetch.cjs`];
  const { status, stdout } = spawnSync(process.execPath, [...script, DECODE_FLAG, JSON.stringify(size)], {
    input: bytes,
    env: { ...process.env, NODE_OPTIONS, MALLOC_ARENA_MAX: "1" },
    stdio: ["pipe", "pipe", "ignore"],
    maxBuffer: size.width * size.height * 6 + 1000,
    timeout: CHILD_SECONDS * 1000,
    windowsHide: true,
  });
  const { data, problem = NO_MEMORY }: { data?: string; problem?: string } =
    status === 0 ? JSON.parse(`${stdout}`) : {};
  if (data === undefined) throw new FileProblem(problem);
  return { ...size, data: Buffer.from(data, "base64") };
}

/** What that child prints. */
export function decodeForParent(size: string): string {
  try {
    const bytes = readBounded(STANDARD_INPUT, () => IMAGE_LIMIT);
    return JSON.stringify({
      data: Buffer.from(openImage(bytes, true).decode(JSON.parse(size)).data).toString("base64"),
    });
  } catch (error) {
    return JSON.stringify({ problem: reasonOf(error) });
  }
}
