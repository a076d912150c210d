import type { Pixels } from "./pixels.js";

/** Pixels whose colours agree in their five highest bits. */
interface Bin {
  count: number;
  mean: number[];
}

export interface Paletted {
  /** Red, green and blue. */
  palette: number[][];
  /** For each pixel; -1 where it is transparent. */
  indices: Int16Array;
}

const BINS = 1 << 15;

function binOf(red: number, green: number, blue: number): number {
  return ((red >> 3) << 10) | ((green >> 3) << 5) | (blue >> 3);
}

/** Picks at most `count` colours by median cut, and dithers between them. */
export function reduceColors(image: Pixels, count: number): Paletted {
  const groups = [describe(histogram(image))];
  while (groups.length < count) {
    const worst = groups.reduce((most, group) => (group.spread > most.spread ? group : most));
    const isLow = (bin: Bin): boolean => (bin.mean[worst.channel] as number) <= (worst.mean[worst.channel] as number);
    const halves = [worst.bins.filter(isLow), worst.bins.filter((bin) => !isLow(bin))];
    if (halves.some((half) => half.length === 0)) break;
    groups.splice(groups.indexOf(worst), 1, ...halves.map(describe));
  }
  const palette = groups.map(({ mean }) => mean.map(Math.round));
  return { palette, indices: dither(image, Int32Array.from(palette.flat())) };
}

function histogram({ data }: Pixels): Bin[] {
  const sums = new Uint32Array(BINS * 4);
  for (let at = 0; at < data.length; at += 4) {
    if ((data[at + 3] as number) < 128) continue;
    const bin = binOf(data[at] as number, data[at + 1] as number, data[at + 2] as number) * 4;
    for (let channel = 0; channel < 3; channel++) {
      sums[bin + channel] = (sums[bin + channel] as number) + (data[at + channel] as number);
    }
    sums[bin + 3] = (sums[bin + 3] as number) + 1;
  }
  const bins: Bin[] = [];
  for (let at = 0; at < sums.length; at += 4) {
    const count = sums[at + 3] as number;
    if (count > 0) bins.push({ count, mean: [0, 1, 2].map((channel) => (sums[at + channel] as number) / count) });
  }
  return bins;
}

/** A group's mean, and the channel in which it is most spread out. */
function describe(bins: Bin[]): { bins: Bin[]; mean: number[]; channel: number; spread: number } {
  const mean = [0, 0, 0];
  const spreads = [0, 1, 2].map((channel) => {
    let [count, sum, squares] = [0, 0, 0];
    for (const bin of bins) {
      const value = bin.mean[channel] as number;
      count += bin.count;
      sum += value * bin.count;
      squares += value * value * bin.count;
    }
    mean[channel] = sum / (count || 1);
    return squares - (sum * sum) / (count || 1);
  });
  const spread = Math.max(...spreads);
  return { bins, mean, channel: spreads.indexOf(spread), spread };
}

/** Half of a pixel's error goes to the right and a quarter down. The rest is dropped, so flat areas stay flat. */
function dither({ width, data }: Pixels, palette: Int32Array): Int16Array {
  const indices = new Int16Array(data.length / 4).fill(-1);
  const known = new Int16Array(BINS).fill(-1);
  const colors = new Uint8ClampedArray(data.length + (width + 1) * 4);
  colors.set(data);
  for (let at = 0; at < data.length; at += 4) {
    if ((data[at + 3] as number) < 128) continue;
    const bin = binOf(colors[at] as number, colors[at + 1] as number, colors[at + 2] as number);
    if (known[bin] === -1) known[bin] = nearest(palette, colors, at);
    const index = known[bin] as number;
    indices[at / 4] = index;
    for (let from = at, ink = index * 3; from < at + 3; from++, ink++) {
      const error = (colors[from] as number) - (palette[ink] as number);
      colors[from + 4] = (colors[from + 4] as number) + error / 2;
      colors[from + width * 4] = (colors[from + width * 4] as number) + error / 4;
    }
  }
  return indices;
}

function nearest(palette: Int32Array, colors: Uint8ClampedArray, at: number): number {
  let best = 0;
  let least = 1 << 20;
  for (let ink = 0; ink < palette.length; ink += 3) {
    const red = (palette[ink] as number) - (colors[at] as number);
    const green = (palette[ink + 1] as number) - (colors[at + 1] as number);
    const blue = (palette[ink + 2] as number) - (colors[at + 2] as number);
    const distance = red * red + green * green + blue * blue;
    if (distance >= least) continue;
    least = distance;
    best = ink;
  }
  return best / 3;
}
