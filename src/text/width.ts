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

// Outside these ranges it takes the tables to tell. Inside them each character is a grapheme of its own, one cell wide:
// Latin, Greek, Cyrillic, punctuation, arrows, maths, boxes, blocks, shapes, braille and most Nerd Font icons.
const NOT_NARROW =
  /[^ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u07c0-\u07ea\u1e00-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\u20bf\u2100-\u2319\u2500-\u25fc\u2605-\u2613\u2660-\u267e\u2713-\u2727\u2758-\u2794\u2798-\u27af\u27c0-\u2b1a\u2b1d-\u2b4f\ue000-\uf8ff\ufffd]/;
const MORE_ICONS = /[\u{f0000}-\u{ffffd}]/gu;
// Kana, common ideographs and whole Hangul syllables.
const WIDE = /[\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/g;

/** -1 if it takes the full tables to tell. */
function simpleWidth(text: string): number {
  if (!NOT_NARROW.test(text)) return text.length;
  const narrowed = text.replace(MORE_ICONS, " ").replace(WIDE, "  ");
  return NOT_NARROW.test(narrowed) ? -1 : narrowed.length;
}

/** True if the text is printable and can be measured without the full tables. */
export function isSimple(text: string): boolean {
  return simpleWidth(text) >= 0;
}

// Layout measures the same few texts many times over.
const measured = new Map<string, number>();
const MAX_MEASURED = 1024;

export function textWidth(text: string): number {
  const known = measured.get(text);
  if (known !== undefined) return known;
  const simple = simpleWidth(text);
  const width = simple >= 0 ? simple : cellsOf(text).reduce((sum, cell) => sum + cell.width, 0);
  if (measured.size === MAX_MEASURED) measured.clear();
  measured.set(text, width);
  return width;
}

export function cellsOf(text: string): Cell[] {
  if (!isSimple(text)) return loadTables().cells(text);
  return [...text].map((character) => ({ text: character, width: simpleWidth(character) }));
}
