import { appendSpaces, type Line, span } from "../text/line.js";
import { textWidth } from "../text/width.js";
import type { PalettePlan } from "./plan.js";

const COLORS_IN_ROW = 8;
const GREY = 8;
const BLOCK_WIDTH = 3;

export function paletteWidth(palette: PalettePlan): number {
  if (palette.rows.length === 0) return 0;
  const swatch = palette.glyph === "" ? BLOCK_WIDTH : textWidth(palette.glyph);
  return COLORS_IN_ROW * swatch + (COLORS_IN_ROW - 1) * palette.spacing;
}

/** If the palette does not fit, its gaps and then its swatches shrink, so that no colour is lost. */
export function drawPalette(palette: PalettePlan, width: number): Line[] {
  const fits = paletteWidth(palette) <= width;
  const blockWidth = Math.max(1, Math.min(BLOCK_WIDTH, Math.floor(width / COLORS_IN_ROW)));
  const glyph = fits ? palette.glyph : palette.glyph.trim();
  const spare = Math.floor((width - COLORS_IN_ROW * textWidth(glyph)) / (COLORS_IN_ROW - 1));
  const gap = fits ? palette.spacing : glyph === "" ? 0 : Math.min(1, spare);
  const drawRow = (first: number): Line => {
    const line: Line = [];
    for (let color = first; color < first + COLORS_IN_ROW; color++) {
      if (color > first) appendSpaces(line, gap);
      const shown = color === 0 && palette.hasGreyForBlack === true ? GREY : color;
      line.push(glyph === "" ? span(" ".repeat(blockWidth), { bg: shown }) : span(glyph, { fg: shown }));
    }
    return line;
  };
  return palette.rows.map((first) => drawRow(first));
}
