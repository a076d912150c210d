import { isTable } from "../validate/validate.js";

// Keys that are alternatives: setting one drops the inherited others, which could otherwise win.
const ART_SOURCES = ["art", "path", "logo", "small"];
const RIVALS = new Map([
  ["art", ART_SOURCES],
  ["path", ART_SOURCES],
  ["logo", ART_SOURCES],
  ["inner_margin", ["padding"]],
  ["section", ["show"]],
]);
// Their keys are the user's own names, which may be anything.
const FREE_TABLES = ["styles", "keys", "format"];

/** Tables merge; everything else replaces. */
export function merge<Table extends object>(base: Table, top: Table, hasRivals = true): Table {
  const merged = new Map(Object.entries(base));
  const given = Object.entries(top).filter(([, value]) => value !== undefined);
  for (const [name] of hasRivals ? given : []) for (const rival of RIVALS.get(name) ?? []) merged.delete(rival);
  for (const [name, value] of given) {
    const inherited = merged.get(name);
    merged.set(
      name,
      isTable(value) ? merge(isTable(inherited) ? inherited : {}, value, !FREE_TABLES.includes(name)) : value,
    );
  }
  return Object.fromEntries(merged) as Table;
}
