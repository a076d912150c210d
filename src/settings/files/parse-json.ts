import { reasonOf } from "../../node/read-file.js";
import { placeAt } from "./finding.js";
import type { Source } from "./source.js";
import { jsonHint } from "./syntax-hints.js";

/** Reports where a text that failed as JSON goes wrong. Node's own message often has no position. */
export function reportBadJson(source: Source, error: unknown): void {
  const { visit, printParseErrorCode }: typeof import("jsonc-parser") = require("jsonc-parser");
  const faults: { cause: string; offset: number }[] = [];
  try {
    const onError = (code: number, offset: number): never => {
      const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
      faults.push({ cause: cause.toLowerCase(), offset });
      throw error;
    };
    visit(source.text, { onError }, { disallowComments: true });
  } catch {
    // The first fault ends the search, as does nesting too deep to follow.
  }
  const [fault] = faults;
  const place = fault && placeAt(source.text, fault.offset);
  const hint = fault && place && jsonHint(place, source.text, fault.offset);
  const cause = source.text.trim() === "" ? "it is empty" : (hint?.message ?? fault?.cause ?? reasonOf(error));
  source.report("error", `not valid JSON: ${cause}`, place);
}
