import { type ColorLevel, channels, isIndexed, stepDown } from "../text/color.js";
import { type Line, lineText, trimEnd } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { ATTRIBUTE_CODES, type Paint, PLAIN, type Style } from "../text/style.js";

const RESET = "\x1b[0m";
const FOREGROUND = 30;
const BACKGROUND = 40;

/** Whole lines for a terminal. At level `none` there is not one escape in them. */
export function toAnsi(lines: Line[], level: ColorLevel): string {
  if (lines.length === 0) return "";
  if (level === "none") return lines.map((line) => `${lineText(trimEnd(line, false))}\n`).join("");
  const text = lines.map((line) => ansiLine(trimEnd(line, true), level)).join("\n");
  return text.endsWith(RESET) ? `${text}\n` : `${text}${RESET}\n`;
}

/** Leaves the terminal with no style set and no link open. */
export function ansiLine(line: Line, level: ColorLevel): string {
  let output = "";
  let opening = "";
  let link = "";
  let current = PLAIN;
  for (let index = 0; index < line.length; index++) {
    const { text, style } = itemOf(line, index);
    if (text === "") continue;
    if (style !== current) {
      const nextLink = style.link ?? "";
      if (nextLink !== link) output += hyperlink(nextLink);
      const nextOpening = style === PLAIN ? "" : openingFor(style, level);
      if (nextOpening !== opening && opening !== "") output += RESET;
      if (nextOpening !== opening && nextOpening !== "") output += nextOpening;
      link = nextLink;
      opening = nextOpening;
      current = style;
    }
    output += text;
  }
  if (link !== "") output += hyperlink("");
  return opening === "" ? output : output + RESET;
}

function hyperlink(address: string): string {
  return `\x1b]8;;${address}\x1b\\`;
}

// Most lines repeat the few styles of the border, the keys and the bars, so their codes are spelled out only once.
const spelled = new Map<number, string>();
const MAX_SPELLED = 256;
let spelledLevel = "";

/** The escape sequence that sets a style; empty if it sets nothing. */
function openingFor(style: Style, level: ColorLevel): string {
  const { fg } = style;
  if (style.bg !== undefined || typeof fg === "object") return spellOut(style, level);
  if (level !== spelledLevel || spelled.size === MAX_SPELLED) spelled.clear();
  spelledLevel = level;
  const key = (fg ?? -1) * 256 + (style.on ?? 0);
  const known = spelled.get(key);
  if (known !== undefined) return known;
  const opening = spellOut(style, level);
  spelled.set(key, opening);
  return opening;
}

function spellOut(style: Style, level: ColorLevel): string {
  let codes = "";
  let rest = style.on ?? 0;
  for (let bit = 0; rest > 0; bit++) {
    if (rest & 1) codes += `;${ATTRIBUTE_CODES[bit] ?? 0}`;
    rest >>= 1;
  }
  if (style.fg !== undefined) codes += colorCodes(style.fg, FOREGROUND, level);
  if (style.bg !== undefined) codes += colorCodes(style.bg, BACKGROUND, level);
  return codes === "" ? "" : `\x1b[${codes.slice(1)}m`;
}

function colorCodes(paint: Paint | undefined, layer: number, level: ColorLevel): string {
  if (typeof paint !== "number" || paint < 0) return "";
  const color = stepDown(paint, level);
  if (color < 16) return `;${color < 8 ? layer + color : layer + 52 + color}`;
  if (isIndexed(color)) return `;${layer + 8};5;${color}`;
  const { red, green, blue } = channels(color);
  return `;${layer + 8};2;${red};${green};${blue}`;
}
