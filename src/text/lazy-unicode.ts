import { type UnicodeTables, useUnicodeTables } from "./width.js";

/** For the bundles, where `require` evaluates a module on first use. */
export function loadUnicodeLazily(): void {
  let tables: UnicodeTables | undefined;
  useUnicodeTables(() => {
    tables ??= (require("./unicode.js") as typeof import("./unicode.js")).tables;
    return tables;
  });
}
