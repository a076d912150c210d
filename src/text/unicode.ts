import stringWidth from "string-width";
import type { Cell, UnicodeTables } from "./width.js";

const segmenter = new Intl.Segmenter();
const widths = new Map<string, number>();
const LONE_SURROGATE = /\p{Surrogate}/gu;
// Half a flag, the end of a Hangul syllable, or a prefix mark before a space that gets trimmed would join up across
// spans, and take fewer cells than were counted.
const FRAGMENT = /^\p{Regional_Indicator}(?!\p{Regional_Indicator})|^[\u1160-\u11ff\ud7b0-\ud7ff]+|^.+(?= $)/u;
// Node 20's segmenter copies its whole input for each grapheme, so long text is fed to it in pieces.
const PIECE = 256;

function graphemes(text: string): string[] {
  const found: string[] = [];
  let start = 0;
  while (start < text.length) {
    const splitsPair = (text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff;
    const end = start + PIECE + (splitsPair ? 1 : 0);
    const piece = Array.from(segmenter.segment(text.slice(start, end)), (part) => part.segment);
    // The last grapheme may go on in the next piece.
    if (end < text.length && piece.length > 1) piece.pop();
    for (const grapheme of piece) {
      found.push(grapheme);
      start += grapheme.length;
    }
  }
  return found;
}

function measure(text: string): Cell {
  const width = widths.get(text) ?? stringWidth(text);
  widths.set(text, width);
  return { text, width };
}

export const tables: UnicodeTables = {
  cells: (text) => graphemes(text).map(measure),
  isolate: (text) =>
    graphemes(` ${text.replace(LONE_SURROGATE, "\ufffd")} `)
      .slice(1, -1)
      .map((grapheme) => grapheme.replace(FRAGMENT, "\ufffd"))
      .join(""),
};
