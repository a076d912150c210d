/** Part of a cell, in eighths of its width and height. */
export type Eighths = [x: number, y: number, width: number, height: number];

export interface BlockShape {
  parts: Eighths[];
  opacity: number;
}

// Indexed by which quarters are filled: 1 upper left, 2 upper right, 4 lower left, 8 lower right.
const QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

/** Fonts leave seams between block characters, so a picture draws them as rectangles. */
export function blockShape(character: string): BlockShape | undefined {
  const solid = (...parts: Eighths[]): BlockShape => ({ parts, opacity: 1 });
  const lower = "▁▂▃▄▅▆▇█".indexOf(character) + 1;
  if (lower > 0) return solid([0, 8 - lower, 8, lower]);
  const left = "▏▎▍▌▋▊▉".indexOf(character) + 1;
  if (left > 0) return solid([0, 0, left, 8]);
  const shade = "░▒▓".indexOf(character) + 1;
  if (shade > 0) return { parts: [[0, 0, 8, 8]], opacity: shade / 4 };
  if (character === "▀") return solid([0, 0, 8, 4]);
  const filled = QUADRANTS.indexOf(character);
  if (filled <= 0) return undefined;
  const quarters = [0, 1, 2, 3].filter((quarter) => filled & (1 << quarter));
  return solid(...quarters.map((quarter): Eighths => [(quarter % 2) * 4, (quarter >> 1) * 4, 4, 4]));
}
