import { toAnsi } from "../core/output/ansi.js";
import type { ColorLevel } from "../core/text/color.js";
import type { Line } from "../core/text/line.js";
import { toHtml } from "./html.js";
import type { PagePicture } from "./page-picture.js";
import { toSvg } from "./svg.js";

export type Format = "ansi" | "plain" | "html" | "svg";

export function writeAs(format: Format, lines: Line[], level: ColorLevel, pictures: PagePicture[] = []): string {
  if (format === "html") return toHtml(lines, level, pictures);
  if (format === "svg") return toSvg(lines, level, pictures);
  return toAnsi(lines, format === "plain" ? "none" : level);
}
