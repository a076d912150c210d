import { asciiCell } from "./ascii.mjs";
import { paint } from "./bitmap.mjs";
import { blockCell } from "./blocks.mjs";
import { LINE_ART } from "./catalogue/line-art.mjs";
import { fitCells } from "./fit.mjs";
import { createSampler } from "./sampler.mjs";

const LARGE = { columns: 32, rows: 14 };
const SMALL = { columns: 16, rows: 8 };
const CELL_KINDS = [
  { toCell: blockCell, dots: { across: 2, down: 2 } },
  { toCell: asciiCell, dots: { across: 1, down: 2 } },
];

const isInk = (cell) => cell.glyph !== " ";

function trim(rows) {
  const hasInk = (row) => row.some(isInk);
  const margin = Math.min(...rows.filter(hasInk).map((row) => row.findIndex(isInk)));
  return rows
    .slice(rows.findIndex(hasInk), rows.findLastIndex(hasInk) + 1)
    .map((row) => row.slice(margin, row.findLastIndex(isInk) + 1));
}

function convertMark(mark, limit) {
  const sampler = createSampler(paint(mark));
  return CELL_KINDS.map(({ toCell, dots }) => {
    const grid = fitCells(sampler, { ...limit, rows: mark.rows ?? limit.rows }, dots);
    return trim(grid.map((row) => row.map((cell) => toCell(sampler, cell))));
  });
}

function cellsOf(markup) {
  let slot = 1;
  const toCell = ([glyph, tag]) => {
    if (tag === undefined) return { glyph, slot };
    slot = Number(tag);
    return [];
  };
  return trim(markup.split("\n").map((row) => [...row.matchAll(/\{c(\d)\}|./g)].flatMap(toCell)));
}

/** Turns a catalogue entry into its four pictures, each as rows of `{ glyph, slot }`. */
export function convert({ id, name, colors, source, mark, small: smallMark = mark }) {
  const [art, ascii_art] = convertMark(mark, LARGE);
  const [small, traced] = convertMark(smallMark, SMALL);
  const ascii_small = id in LINE_ART ? cellsOf(LINE_ART[id]) : traced;
  const credit = (source ?? mark.icon ?? smallMark.icon)?.credit ?? "drawn for tsfetch";
  return { id, name, credit, colors, pictures: { art, small, ascii_art, ascii_small } };
}
