/** A cell's place and size, in pixels. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface LineShape {
  path: string;
  thickness: number;
}

// Each stroke is a list of points on a grid of five by five: 0 and 4 are the cell's edges, 2 is its middle, and 1 and 3
// are where the two lines of a double border run.
const STROKES: [light: string, heavy: string, strokes: string][] = [
  ["─", "━", "02 42"],
  ["│", "┃", "20 24"],
  ["┌", "┏", "24 22 42"],
  ["┐", "┓", "24 22 02"],
  ["└", "┗", "20 22 42"],
  ["┘", "┛", "20 22 02"],
  ["├", "┣", "20 24,22 42"],
  ["┤", "┫", "20 24,22 02"],
  ["┬", "┳", "02 42,22 24"],
  ["┴", "┻", "02 42,22 20"],
  ["┼", "╋", "02 42,20 24"],
  ["═", "", "01 41,03 43"],
  ["║", "", "10 14,30 34"],
  ["╔", "", "14 11 41,34 33 43"],
  ["╗", "", "34 31 01,14 13 03"],
  ["╚", "", "10 13 43,30 31 41"],
  ["╝", "", "30 33 03,10 11 01"],
  ["╠", "", "10 14,30 31 41,34 33 43"],
  ["╣", "", "30 34,10 11 01,14 13 03"],
  ["╦", "", "01 41,03 13 14,43 33 34"],
  ["╩", "", "03 43,01 11 10,41 31 30"],
  ["╬", "", "01 11 10,41 31 30,03 13 14,43 33 34"],
  ["╓", "", "14 12 42,34 32"],
  ["╖", "", "34 32 02,14 12"],
  ["╙", "", "10 12 42,30 32"],
  ["╜", "", "30 32 02,10 12"],
  ["╟", "", "10 14,30 34,32 42"],
  ["╢", "", "10 14,30 34,02 12"],
  ["╥", "", "02 42,12 14,32 34"],
  ["╨", "", "02 42,12 10,32 30"],
  ["╫", "", "02 42,10 14,30 34"],
  ["╒", "", "24 21 41,23 43"],
  ["╕", "", "24 21 01,23 03"],
  ["╘", "", "20 23 43,21 41"],
  ["╛", "", "20 23 03,21 01"],
  ["╞", "", "20 24,21 41,23 43"],
  ["╡", "", "20 24,21 01,23 03"],
  ["╤", "", "01 41,03 43,23 24"],
  ["╧", "", "01 41,03 43,21 20"],
  ["╪", "", "01 41,03 43,20 24"],
];
const ROUNDED = "╭╮╰╯";
const SQUARE = "┌┐└┘";
const DOUBLE_OFFSET = 2;
const RADIUS = 4;

/** Whether a font's box characters meet depends on the font, so a picture draws them as lines. */
export function lineShape(character: string, { left, top, width, height }: Area): LineShape | undefined {
  const square = SQUARE[ROUNDED.indexOf(character)];
  const [, heavy, strokes] =
    STROKES.find((entry) => entry[0] === (square ?? character) || entry[1] === character) ?? [];
  if (strokes === undefined) return undefined;
  const along = (step: string | undefined, start: number, size: number): number => {
    // A thin line is sharp only in the middle of a pixel.
    const middle = start + Math.floor(size / 2) + 0.5;
    return step === "0" ? start : step === "4" ? start + size : middle + (Number(step) - 2) * DOUBLE_OFFSET;
  };
  const draw = (stroke: string): string => {
    const points = stroke.split(" ").map(([x, y]) => ({ x: along(x, left, width), y: along(y, top, height) }));
    const [from, corner, to] = points;
    if (!square || !from || !corner || !to) return `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`;
    const bendY = corner.y + Math.sign(from.y - corner.y) * RADIUS;
    const bendX = corner.x + Math.sign(to.x - corner.x) * RADIUS;
    return `M${from.x} ${from.y}V${bendY}Q${corner.x} ${corner.y} ${bendX} ${corner.y}H${to.x}`;
  };
  return { path: strokes.split(",").map(draw).join(""), thickness: character === heavy ? 3 : 1 };
}
