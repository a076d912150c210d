import type { ColorLevel } from "../core/text/color.js";
import { type Line, trimEnd, widest } from "../core/text/line.js";
import { type Cell, textWidth } from "../core/text/width.js";
import { type Appearance, appearanceOf, escapeXml, linked, PAGE } from "./appearance.js";
import { type BlockShape, blockShape } from "./block-shapes.js";
import { lineShape } from "./line-shapes.js";
import { liftPicture, type PagePicture, type PlacedPicture } from "./page-picture.js";
import { runsOf } from "./runs.js";

const CELL_WIDTH = 9;
const CELL_HEIGHT = 18;
const BASELINE = 14;
const MARGIN = 22;

/** A picture that loads nothing, with every run of text pinned to its cells. */
export function toSvg(frame: Line[], level: ColorLevel, pictures: PagePicture[] = []): string {
  const { lines: blanked, placed } = liftPicture(frame, pictures);
  const lines = blanked.map((line) => trimEnd(line, level !== "none"));
  const width = Math.max(widest(lines), placed ? placed.left + placed.columns : 0) * CELL_WIDTH + 2 * MARGIN;
  const height = lines.length * CELL_HEIGHT + 2 * MARGIN;
  const drawn = lines.map((line, row) => drawLine(line, MARGIN + row * CELL_HEIGHT, level));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<rect width="${width}" height="${height}" rx="10" fill="${PAGE.background}"/>
${placed ? drawPicture(placed) : ""}<g shape-rendering="crispEdges">${drawn.map(({ shapes }) => shapes).join("")}</g>
<g font-family="${PAGE.font}" font-size="15" fill="${PAGE.foreground}" xml:space="preserve" style="font-variant-ligatures:none">
${drawn.map(({ texts }) => texts).join("\n")}
</g>
</svg>
`;
}

function drawPicture({ left, top, columns, rows, address }: PlacedPicture): string {
  const corner = `x="${MARGIN + left * CELL_WIDTH}" y="${MARGIN + top * CELL_HEIGHT}"`;
  return `<image ${corner} width="${columns * CELL_WIDTH}" height="${rows * CELL_HEIGHT}" href="${address}"/>\n`;
}

function drawLine(line: Line, top: number, level: ColorLevel): { shapes: string; texts: string } {
  let shapes = "";
  let texts = "";
  let left = MARGIN;
  for (const { text, style } of line) {
    const look = appearanceOf(style, level);
    const width = textWidth(text) * CELL_WIDTH;
    if (look.background)
      shapes += `<rect x="${left}" y="${top}" width="${width}" height="${CELL_HEIGHT}" fill="${look.background}"/>`;
    for (const run of runsOf(text)) {
      const shape = blockShape(run.text.charAt(0));
      const drawn = shape ? drawBlocks(shape, run.width, left, top, look) : drawLines(run, left, top, look);
      shapes += drawn;
      // What is drawn as shapes stays in the text too, unseen, so that it can be selected and copied whole.
      texts += drawText(run, left, top, drawn ? { ...look, color: "none", opacity: undefined } : look);
      left += run.width * CELL_WIDTH;
    }
  }
  return { shapes, texts };
}

function drawBlocks(shape: BlockShape, cells: number, left: number, top: number, look: Appearance): string {
  const [across, down] = [CELL_WIDTH / 8, CELL_HEIGHT / 8];
  const rectangles = shape.parts.flatMap(([x, y, width, height]) => {
    const isUnbroken = width === 8;
    const length = isUnbroken ? cells * CELL_WIDTH : width * across;
    const draw = (cell: number): string =>
      `M${left + cell * CELL_WIDTH + x * across} ${top + y * down}h${length}v${height * down}h-${length}z`;
    return Array.from({ length: isUnbroken ? 1 : cells }, (_, cell) => draw(cell));
  });
  const opacity = shape.opacity * (look.opacity ?? 1);
  return `<path d="${rectangles.join("")}" fill="${look.color ?? PAGE.foreground}"${opacity < 1 ? ` opacity="${opacity.toFixed(2)}"` : ""}/>`;
}

/** Empty unless the run is of box characters. */
function drawLines(run: Cell, left: number, top: number, look: Appearance): string {
  const character = run.text.charAt(0);
  const span = "─━═".includes(character) ? run.width : 1;
  const shapes = Array.from({ length: run.width / span }, (_, cell) =>
    lineShape(character, { left: left + cell * CELL_WIDTH, top, width: span * CELL_WIDTH, height: CELL_HEIGHT }),
  );
  const [first] = shapes;
  if (first === undefined) return "";
  const attributes = [
    `d="${shapes.map((shape) => shape?.path).join("")}" fill="none" stroke="${look.color ?? PAGE.foreground}"`,
    first.thickness > 1 && `stroke-width="${first.thickness}"`,
    look.opacity !== undefined && `opacity="${look.opacity}"`,
    first.path.includes("Q") && 'shape-rendering="auto"',
  ];
  return `<path ${attributes.filter(Boolean).join(" ")}/>`;
}

function drawText(run: Cell, left: number, top: number, look: Appearance): string {
  const text = look.decoration ? run.text : run.text.trim();
  if (text === "") return "";
  const skipped = run.text.indexOf(text);
  const cells = run.width - (run.text.length - text.length);
  const attributes = [
    `x="${left + skipped * CELL_WIDTH}" y="${top + BASELINE}"`,
    cells > 1 && `textLength="${cells * CELL_WIDTH}"`,
    look.color && `fill="${look.color}"`,
    look.opacity !== undefined && `opacity="${look.opacity}"`,
    look.bold && 'font-weight="bold"',
    look.italic && 'font-style="italic"',
    look.decoration && `text-decoration="${look.decoration}"`,
    text.includes("  ") && 'style="white-space:pre"',
  ];
  return linked(`<text ${attributes.filter(Boolean).join(" ")}>${escapeXml(text)}</text>`, look);
}
