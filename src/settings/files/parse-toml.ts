import { parse, TomlError } from "smol-toml";
import { reasonOf } from "../../node/read-file.js";
import { placeOnLine } from "./finding.js";
import type { Source } from "./source.js";
import { tomlHint } from "./syntax-hints.js";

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
    const hint = tomlHint(cause, place, source.text);
    source.report(
      "error",
      `not valid TOML: ${hint?.message ?? cause}`,
      hint?.place ?? { ...place, column: hint?.column ?? place.column },
    );
    return undefined;
  }
}

/** TOML forbids a raw escape character, but pasted ANSI art has them. This private stand-in gets them past the parser. */
export const ESCAPE_STAND_IN = "\ufdd0";

function withEscapedEscapes(text: string): string {
  return text.replaceAll("\x1b", ESCAPE_STAND_IN);
}
