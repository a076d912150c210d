import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";
import { QUADRANT_BLOCKS } from "./blocks.mjs";

const FONT_FILE = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf");
const CELL = { width: 6, height: 12 };
const GAP = 2;

export const DARK = { background: "#1a1b22", foreground: "#d8dae0" };
export const LIGHT = { background: "#ffffff", foreground: "#24262b" };

const text = (content, x, y, color) => `<text x="${x}" y="${y + 0.8 * CELL.height}" fill="${color}">${content}</text>`;

function drawCell(glyph, x, y, color) {
  const bits = QUADRANT_BLOCKS.indexOf(glyph);
  if (bits < 0) return text(`&#${glyph.codePointAt(0)};`, x, y, color);
  const [width, height] = [CELL.width / 2, CELL.height / 2];
  const quadrant = (at) =>
    `<rect x="${x + (at % 2) * width}" y="${y + (at >> 1) * height}" width="${width}" height="${height}" fill="${color}"/>`;
  return [0, 1, 2, 3].map((at) => (bits & (1 << at) ? quadrant(at) : "")).join("");
}

function drawPicture(rows, column, row, colorOf) {
  const draw = ({ glyph, slot }, x, y) => drawCell(glyph, x * CELL.width, y * CELL.height, colorOf(slot));
  return rows.flatMap((cells, y) => cells.map((cell, x) => draw(cell, column + x, row + y))).join("");
}

/** Draws the chosen `pictures` of each logo side by side above its ID, as a terminal would, and returns a PNG. */
export function drawSheet(logos, { pictures, perRow, terminal, monochrome = false }) {
  const widths = pictures.map(
    (key) => GAP + Math.max(...logos.flatMap((logo) => logo.pictures[key].map((row) => row.length))),
  );
  const artRows = Math.max(...logos.flatMap((logo) => pictures.map((key) => logo.pictures[key].length)));
  const offset = (count) => widths.slice(0, count).reduce((sum, width) => sum + width, 0);
  const tile = { columns: offset(widths.length), rows: artRows + 3 };

  const tiles = logos.map((logo, at) => {
    const [column, row] = [GAP + (at % perRow) * tile.columns, 1 + Math.floor(at / perRow) * tile.rows];
    const colorOf = (slot) =>
      monochrome || logo.colors[slot - 1] === "default" ? terminal.foreground : logo.colors[slot - 1];
    const drawn = pictures.map((key, index) =>
      drawPicture(logo.pictures[key], column + offset(index), row + artRows - logo.pictures[key].length, colorOf),
    );
    return (
      drawn.join("") + text(logo.id, column * CELL.width, (row + artRows + 0.5) * CELL.height, terminal.foreground)
    );
  });

  const width = (GAP + perRow * tile.columns) * CELL.width;
  const height = (1 + Math.ceil(logos.length / perRow) * tile.rows) * CELL.height;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    font-family="DejaVu Sans Mono" font-size="10.5">${tiles.join("")}</svg>`;
  const font = { loadSystemFonts: false, fontFiles: [FONT_FILE] };
  return new Resvg(svg, { background: terminal.background, font }).render().asPng();
}
