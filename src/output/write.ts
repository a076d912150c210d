import type { ColorLevel } from "../text/color.js";
import type { Line } from "../text/line.js";
import { toAnsi } from "./ansi.js";
import { toHtml } from "./html.js";
import { toSvg } from "./svg.js";

export type Format = "ansi" | "plain" | "html" | "svg";

export function writeAs(format: Format, lines: Line[], level: ColorLevel): string {
  if (format === "html") return toHtml(lines, level);
  if (format === "svg") return toSvg(lines, level);
  return toAnsi(lines, format === "plain" ? "none" : level);
}
