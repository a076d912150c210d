import { type ColorLevel, stepDown } from "../core/text/color.js";
import { BOLD, DIM, HIDDEN, INVERSE, ITALIC, type Paint, STRIKE, type Style, UNDERLINE } from "../core/text/style.js";
import { toHex } from "../markup/parse-color.js";

/** The terminal that HTML and SVG pretend to be. */
export const PAGE = {
  background: "#16181f",
  foreground: "#d5d9e3",
  font: "'DejaVu Sans Mono',Menlo,'Cascadia Mono',Consolas,'Symbols Nerd Font Mono',monospace",
};

/** A style in the terms that CSS and SVG share. Colours are undefined where they are the page's. */
export interface Appearance {
  color?: string;
  background?: string;
  opacity?: number;
  bold: boolean;
  italic: boolean;
  decoration: string;
  link?: string;
}

export function appearanceOf(style: Style, level: ColorLevel): Appearance {
  const has = (attribute: number): boolean => level !== "none" && ((style.on ?? 0) & attribute) !== 0;
  const css = (paint: Paint | undefined): string | undefined =>
    level === "none" || typeof paint !== "number" || paint < 0 ? undefined : toHex(stepDown(paint, level));
  const [fg, bg] = [css(style.fg), css(style.bg)];
  return {
    color: has(INVERSE) ? (bg ?? PAGE.background) : fg,
    background: has(INVERSE) ? (fg ?? PAGE.foreground) : bg,
    opacity: has(HIDDEN) ? 0 : has(DIM) ? 0.55 : undefined,
    bold: has(BOLD),
    italic: has(ITALIC),
    decoration: [has(UNDERLINE) && "underline", has(STRIKE) && "line-through"].filter(Boolean).join(" "),
    link: /^https?:\/\//i.test(style.link ?? "") ? style.link : undefined,
  };
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

export function linked(markup: string, { link }: Appearance): string {
  return link === undefined ? markup : `<a href="${escapeXml(link)}">${markup}</a>`;
}
