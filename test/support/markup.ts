import { ansiLine } from "../../src/core/output/ansi.js";
import { paintGradients } from "../../src/core/text/gradient.js";
import { StyleParser } from "../../src/markup/parse-style.js";
import { legible } from "./screen.js";

export const scopeOf = (styles = {}, slots = []) => ({
  styles: new StyleParser(styles, slots),
  variable: () => undefined,
});

/** Lines of spans as a truecolor terminal gets them, with the escapes made legible. */
export const shown = (lines) =>
  legible(
    paintGradients(lines)
      .map((line) => ansiLine(line, "truecolor"))
      .join("\n"),
  );

/** Any control character but a line break. */
export const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;

/** Output less the only escapes that tsfetch may write: styles and web links. */
export const withoutStyles = (output) => output.replace(/\x1b\[[\d;]*m|\x1b\]8;;(?:https?:\/\/[!-~]+)?\x1b\\/gi, "");
