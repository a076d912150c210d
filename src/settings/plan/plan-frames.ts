import type { ArtPlan } from "../../core/layout/plan.js";
import { alignLine, type Line, lineWidth, trimEnd, underlay } from "../../core/text/line.js";
import type { ArtSettings } from "../schema/theme-schema.js";
import type { ArtContext } from "./art-context.js";
import { type Drawn, givenBy, hasThemeArt, themeArt } from "./theme-art.js";

export const DEFAULT_FRAME_MS = 100;
/** In characters of `art` and `pixels`, counting inherited ones again for each frame. */
const MAX_SIZE_OF_FRAMES = 2_000_000;

export interface Frame {
  art: ArtPlan;
  /** How long it stays. */
  ms: number;
}

export interface Animation {
  /** All of them, the first included, at one size. Empty if the art does not move. */
  frames: Frame[];
  /** The readouts that their variables name. */
  ids: string[];
}

export const STILL: Animation = { frames: [], ids: [] };

/** `first` is the art of the plan, which has settled everything but the frames' lines. */
export function planFrames(settings: ArtSettings, first: ArtPlan, context: ArtContext): Animation {
  const { frame: later = [], frame_ms = DEFAULT_FRAME_MS } = settings;
  if (later.length === 0) return STILL;
  const warn = (message: string): Animation => {
    const { layer, path } = givenBy(context, "frame", later);
    layer?.source.atValue("warning", path, message);
    return STILL;
  };
  if (!hasThemeArt(settings)) return warn("these frames follow a first one, so give their table its own art or pixels");

  const all = [{}, ...later].map((frame: (typeof later)[number]) => ({
    ...settings,
    ms: frame_ms,
    ...frame,
    legend: { ...settings.legend, ...frame.legend },
  }));
  const size = all.reduce((sum, { art = "", pixels = "" }) => sum + art.length + pixels.length, 0);
  if (size > MAX_SIZE_OF_FRAMES) {
    return warn("the frames come to more than 2 million pixels and characters, the limit, so only the first is drawn");
  }
  const reader = context.readerFor(settings.colors ?? []);
  const drawn = all.flatMap((frame) => themeArt(frame, "large", reader, context) ?? []);
  if (drawn.length < all.length) return STILL;

  const base = reader.style(settings.color);
  const fit = commonBounds(drawn);
  const frames = drawn.map(({ lines, uncolored = lines }, index) => ({
    art: {
      ...first,
      large: fit(lines).map((line) => underlay(line, base)),
      uncolored: { large: fit(uncolored), small: first.uncolored?.small ?? first.small },
    },
    ms: all[index]?.ms ?? frame_ms,
  }));
  return { frames, ids: [...reader.named] };
}

/** A variable has no text yet, but one of a fixed width will take that room. */
function variablesWidth(line: Line): number {
  return line.reduce((sum, part) => sum + (part.variable === undefined ? 0 : (part.form?.width ?? 0)), 0);
}

/** Gives a frame the smallest size that holds them all, so that neither the art nor the rows beside it jump about. */
function commonBounds(frames: Drawn[]): (lines: Line[]) => Line[] {
  const trimmed = (lines: Line[]): Line[] => lines.map((line) => trimEnd(line, true));
  let [top, bottom, width] = [Infinity, 0, 0];
  for (const lines of frames.map((frame) => trimmed(frame.lines))) {
    const first = lines.findIndex((line) => line.length > 0);
    if (first >= 0) top = Math.min(top, first);
    bottom = Math.max(bottom, lines.findLastIndex((line) => line.length > 0) + 1);
    width = Math.max(width, ...lines.map((line) => lineWidth(line) + variablesWidth(line)));
  }
  return (lines) => {
    const kept = trimmed(lines.slice(top, bottom));
    return Array.from({ length: Math.max(0, bottom - top) }, (_, row) => {
      const line = kept[row] ?? [];
      return alignLine(line, width - variablesWidth(line), "left");
    });
  };
}
