/** One grapheme and the number of terminal cells it covers. */
export interface Cell {
  text: string;
  width: number;
}

export interface UnicodeTables {
  cells(text: string): Cell[];
  /** Drops whatever at either end of the text would fuse with a neighbouring character. */
  isolate(text: string): string;
}

let loadTables = (): UnicodeTables => {
  throw new Error("this text needs the full Unicode tables");
};

/** The tables take longer to load than the rest of a run, so each entry point says how to get them when needed. */
export function useUnicodeTables(load: () => UnicodeTables): void {
  loadTables = load;
}

export function unicodeTables(): UnicodeTables {
  return loadTables();
}

// First and last code points of ranges in which each character is a grapheme of its own, one cell wide: Latin, Greek,
// Cyrillic, punctuation, arrows, maths, boxes, blocks, shapes, braille and the private use areas of Nerd Fonts.
const NARROW = [
  0x20, 0x7e, 0xa0, 0xac, 0xae, 0x2ff, 0x2500, 0x25fc, 0x370, 0x482, 0x48a, 0x52f, 0x7c0, 0x7ea, 0x1e00, 0x1fff, 0x2010,
  0x2027, 0x2030, 0x205e, 0x2070, 0x20bf, 0x2100, 0x2319, 0x2605, 0x2613, 0x2660, 0x267e, 0x2713, 0x2727, 0x2758,
  0x2794, 0x2798, 0x27af, 0x27c0, 0x2b1a, 0x2b1d, 0x2b4f, 0xe000, 0xf8ff, 0xfffd, 0xfffd, 0xf0000, 0xffffd,
];
// The same, two cells wide: kana, common ideographs and whole Hangul syllables.
const WIDE = [0x3041, 0x3096, 0x30a1, 0x30ff, 0x4e00, 0x9fff, 0xac00, 0xd7a3];

function isIn(ranges: number[], point: number): boolean {
  for (let index = 0; index < ranges.length; index += 2) {
    if (point >= (ranges[index] ?? 0) && point <= (ranges[index + 1] ?? 0)) return true;
  }
  return false;
}

/** -1 if it takes the full tables to tell. */
function simpleWidth(text: string): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x20 && unit < 0x7f) {
      width++;
      continue;
    }
    const point = text.codePointAt(index) ?? 0;
    if (point > 0xffff) index++;
    if (isIn(NARROW, point)) width++;
    else if (isIn(WIDE, point)) width += 2;
    else return -1;
  }
  return width;
}

/** True if the text is printable and can be measured without the full tables. */
export function isSimple(text: string): boolean {
  return simpleWidth(text) >= 0;
}

export function textWidth(text: string): number {
  const width = simpleWidth(text);
  return width >= 0 ? width : cellsOf(text).reduce((sum, cell) => sum + cell.width, 0);
}

export function cellsOf(text: string): Cell[] {
  if (!isSimple(text)) return loadTables().cells(text);
  return [...text].map((character) => ({ text: character, width: simpleWidth(character) }));
}
