import { type KeyPath, pathKey, type TomlEntry, tomlEntries } from "./locate.js";
import { ESCAPE_STAND_IN } from "./parse-toml.js";

export type TomlValue = string | number | boolean | TomlValue[];

/** Sets one key, or with `undefined` removes it. Every other byte of the text stays, comments included. */
export function editToml(original: string, path: KeyPath, value: TomlValue | undefined): string {
  const text = original.replaceAll("\x1b", ESCAPE_STAND_IN);
  const entries = tomlEntries(text);
  const found = entries.find((entry) => entry.kind === "pair" && pathKey(entry.path) === pathKey(path));
  let edited = text;
  if (value === undefined) edited = found ? without(text, found) : text;
  else if (found) edited = splice(text, found.value, found.end, spell(value));
  else edited = withNew(text, entries, path, spell(value));
  return edited.replaceAll(ESCAPE_STAND_IN, "\x1b");
}

function splice(text: string, from: number, to: number, replacement: string): string {
  return text.slice(0, from) + replacement + text.slice(to);
}

function endOfLine(text: string, from: number): number {
  const end = text.slice(from).search(/\r?\n/);
  return end < 0 ? text.length : from + end;
}

function without(text: string, { key, end }: TomlEntry): string {
  const [before, after] = [text.slice(0, key), text.slice(end)];
  if (/^\s*,/.test(after)) return before + after.replace(/^\s*, */, "");
  if (/,\s*$/.test(before) && /^\s*}/.test(after)) return before.replace(/,\s*$/, "") + after;
  // A comment on the key's line stays; otherwise the line goes.
  if (!/^[ \t]*(?:\r?\n|$)/.test(after)) return before + after.replace(/^[ \t]*/, "");
  return before.replace(/[ \t]*$/, "") + after.replace(/^[ \t]*\r?\n?/, "");
}

function withNew(text: string, entries: TomlEntry[], path: KeyPath, value: string): string {
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const startsWith = (whole: KeyPath, start: KeyPath): boolean =>
    pathKey(whole.slice(0, start.length)) === pathKey(start);
  const [holder] = entries
    .filter((entry) => (entry.kind === "header" || entry.isInlineTable) && startsWith(path, entry.path))
    .sort((a, b) => b.path.length - a.path.length);
  const depth = holder?.path.length ?? 0;
  const pair = `${spellKey(path.slice(depth))} = ${value}`;
  if (holder?.isInlineTable) {
    const inside = text.slice(holder.value + 1, holder.end - 1).trim();
    return splice(text, holder.value + 1, holder.value + 1, inside === "" ? ` ${pair} ` : ` ${pair},`);
  }

  const following = entries.slice(holder ? entries.indexOf(holder) + 1 : 0);
  const nextHeader = following.findIndex((entry) => entry.kind === "header");
  const body = nextHeader < 0 ? following : following.slice(0, nextHeader);
  // A table that was begun with dotted keys can only be continued with them.
  const isDotted = body.some((entry) => startsWith(entry.path, path.slice(0, depth + 1)));
  const ended = text === "" || text.endsWith("\n") ? text : text + eol;
  if (path.length > depth + 1 && !isDotted) {
    return `${ended}${ended === "" ? "" : eol}[${spellKey(path.slice(0, -1))}]${eol}${spellKey(path.slice(-1))} = ${value}${eol}`;
  }
  if (holder || body.length > 0) {
    const end = endOfLine(text, Math.max(holder?.end ?? 0, ...body.map((entry) => entry.end)));
    return splice(text, end, end, eol + pair);
  }
  if (nextHeader < 0) return ended + pair + eol;
  // The first top-level key goes below the file's opening comment, and above any that belongs to the first table.
  const opening = /^(?:#:schema.*\r?\n)?(?:(?:#.*\r?\n)*\r?\n)?/.exec(text)?.[0].length ?? 0;
  return splice(text, opening, opening, pair + eol + eol);
}

function spellKey(path: KeyPath): string {
  return path.map((part) => (/^[\w-]+$/.test(String(part)) ? part : spellText(String(part)))).join(".");
}

export function spell(value: TomlValue): string {
  if (Array.isArray(value)) return `[${value.map(spell).join(", ")}]`;
  if (typeof value !== "string") return String(value);
  if (!value.includes("\n")) return spellText(value);
  // Art reads best as it is drawn, which a literal string allows unless the art holds its delimiter.
  if (!/'''|'$|[\x00-\x08\x0b-\x1f\x7f]/.test(value)) return `'''\n${value}'''`;
  return `"""\n${value
    .split("\n")
    .map((line) => spellText(line).slice(1, -1))
    .join("\n")}"""`;
}

function spellText(text: string): string {
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}
