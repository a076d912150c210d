import { parse, TomlError } from "smol-toml";
import { reasonOf } from "../system/read-file.js";
import { type Place, placeOnLine } from "./finding.js";
import type { Source } from "./source.js";

/** Undefined, with an error reported, if the text is not TOML. */
export function parseToml(source: Source): Record<string, unknown> | undefined {
  try {
    return parse(withEscapedEscapes(source.text), { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) {
      source.report("error", `not valid TOML: ${reasonOf(error)}`);
      return undefined;
    }
    const place = placeOnLine(source.text, error.line, error.column);
    const cause = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    const slip = classicSlip(cause, place, source.text);
    source.report("error", `not valid TOML: ${slip?.message ?? cause}`, {
      ...place,
      column: slip?.column ?? place.column,
    });
    return undefined;
  }
}

/** TOML forbids a raw escape character, but pasted ANSI art has them. This private stand-in gets them past the parser. */
export const ESCAPE_STAND_IN = "\ufdd0";

function withEscapedEscapes(text: string): string {
  return text.replaceAll("\x1b", ESCAPE_STAND_IN);
}

interface Slip {
  message: string;
  column?: number;
}

function classicSlip(cause: string, place: Place, text: string): Slip | undefined {
  const line = place.text.slice(0, 2000);
  if (/^\s*[{[]\s*["{/]/.test(text.slice(0, 200)) && /"\s*:/.test(text.slice(0, 2000))) {
    return { message: "this looks like JSON; write key = value lines" };
  }
  if (/escape|non-hex|unicode/i.test(cause)) {
    const isPath = /["'][A-Za-z]:\\|path\s*=/i.test(line);
    const column = line.lastIndexOf("\\", place.column) + 1 || undefined;
    const fix = isPath ? "put a Windows path in single quotes: 'C:\\...'" : "put art in single quotes: '''...'''";
    return { message: `a backslash between double quotes starts an escape; ${fix}`, column };
  }
  const bare = line.replace(/"[^"]*"|'[^']*'/g, (quoted) => "q".repeat(quoted.length));
  const curly = bare.replace(/#(?![\da-f]{3}).*/i, "").search(/[“”„‘’]/);
  if (curly >= 0) return { message: `curly quotes; use straight ones, " or '`, column: curly + 1 };
  const color = /(?<=[=[,]\s{0,20})#[\da-f]{3,6}\b/i.exec(bare);
  if (color) return { message: `an unquoted # starts a comment; write "${color[0]}"`, column: color.index + 1 };
  const path = /(?<=[=[,]\s{0,20})(?:~|\.{0,2}\/|[a-z]:\\|\$\w|%\w)[^,\]\s]*/i.exec(bare);
  if (path) return { message: `a path needs quotes; write '${path[0]}'`, column: path.index + 1 };
  const word = /^[a-z][\w -]*/i.exec(line.slice(place.column - 1))?.[0].trim();
  if (word && /[=[,]\s*$/.test(line.slice(0, place.column - 1)) && line.includes("=")) {
    const isFlag = /^(?:true|false)$/i.test(word);
    return { message: isFlag ? `write ${word.toLowerCase()} in lower case` : `text needs quotes; write "${word}"` };
  }
  if (/redefine/.test(cause)) return { message: "this key or table is given twice" };
  return undefined;
}
