import { MAX_PIXELS } from "../../art/grid.js";
import { type GridTexts, picturesToGrids } from "../../art/picture-to-grid.js";
import { openImage } from "../../art/pictures/decode.js";
import type { Pixels } from "../../art/pictures/pixels.js";
import { FileProblem } from "../../node/read-file.js";

/** A wider sprite fits beside the rows in few terminals. */
const LONGEST_SIDE = 128;
/** A smaller picture is taken as it is, even if it is made of larger squares. */
const SURELY_A_SPRITE = 64;
const MAX_FRAMES = 200;
/** In all frames together, before they are shrunk. The studio waits while they are decoded. */
const MAX_DECODED = 8_000_000;

export interface Sprite extends GridTexts {
  /** How long each frame stays, in milliseconds. */
  delays: number[];
  /** What the grid will be, as sentences. */
  summary: string;
}

/** A picture's pixels as grids, one for each frame. Throws a `FileProblem` that says why it is no sprite. */
export function spriteOf(bytes: Buffer, withFrames: boolean): Sprite {
  const image = openImage(bytes);
  const animation = withFrames ? image.animation : undefined;
  const delays = (animation?.delays ?? []).map((ms) => Math.max(10, Math.min(Math.round(ms), 60_000)));
  const count = Math.max(1, delays.length);
  const size = `${image.width}x${image.height}`;
  const tooLarge = `at ${size} it is too large; shrink it to ${LONGEST_SIDE} pixels a side, or about 32 to fit beside the rows`;
  const tooLong = `its ${count} frames of ${size} are too many; there can be ${MAX_FRAMES}, with 250,000 pixels in all`;
  const isOverSide = Math.max(image.width, image.height) > LONGEST_SIDE;
  if (count > MAX_FRAMES) throw new FileProblem(tooLong);
  if (image.width * image.height * count > MAX_DECODED) throw new FileProblem(isOverSide ? tooLarge : tooLong);

  const copied = (frame: Pixels): Pixels => ({ ...frame, data: Uint8Array.from(frame.data) });
  const whole = animation ? Array.from(animation.frames(), copied) : [copied(image.decode(image))];
  const scale = Math.max(image.width, image.height) > SURELY_A_SPRITE ? enlargement(whole) : 1;
  const [width, height] = [image.width / scale, image.height / scale];
  if (Math.max(width, height) > LONGEST_SIDE) throw new FileProblem(tooLarge);
  if (width * height * count > MAX_PIXELS) throw new FileProblem(tooLong);

  const frames = whole.map((frame) => shrunk(frame, scale));
  const { colors, ...texts } = picturesToGrids(frames);
  const kept = Object.keys(texts.legend).length;
  if (kept === 0) throw new FileProblem("all of it is transparent");
  const sentences = [
    `It is ${width}x${height}${scale > 1 ? ` (drawn ${scale} times as large)` : ""}${count > 1 ? `, in ${count} frames` : ""}.`,
    colors > kept && `Of its ${colors} colours, the ${kept} most used are kept, and the others become the nearest.`,
  ];
  return { ...texts, delays, summary: sentences.filter(Boolean).join(" ") };
}

const wordsOf = ({ data }: Pixels): Uint32Array => new Uint32Array(data.buffer);

/** Pixel art is often published enlarged. This is the side of the squares that all the frames are made of. */
function enlargement(frames: Pixels[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  let side = 0;
  for (const frame of frames) {
    const { width, height } = frame;
    const words = wordsOf(frame);
    side = divisor(side, divisor(width, height));
    for (let at = 0; at < words.length && side > 1; at++) {
      if (at % width > 0 && words[at] !== words[at - 1]) side = divisor(side, at % width);
      if (at >= width && words[at] !== words[at - width]) side = divisor(side, Math.floor(at / width));
    }
  }
  return side;
}

function shrunk(frame: Pixels, scale: number): Pixels {
  const [width, height, words] = [frame.width / scale, frame.height / scale, wordsOf(frame)];
  const corner = (at: number): number => words[scale * (Math.floor(at / width) * frame.width + (at % width))] ?? 0;
  return {
    width,
    height,
    data: new Uint8Array(Uint32Array.from({ length: width * height }, (_, at) => corner(at)).buffer),
  };
}
