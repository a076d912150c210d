// The frames after the first, as tables in a theme's text. Frame 0 is the art's own table, so frame 1 is the first item of `frame`.
import { FileProblem } from "../../node/read-file.js";
import { checkedEdit, editToml, endOfLine, pairAt, splice, startsWith } from "../../settings/edit/edit-toml.js";
import { spellKey, spellPairs, type TomlTable } from "../../settings/edit/spell-toml.js";
import { type KeyPath, pathKey, tomlEntries } from "../../settings/files/locate.js";
import { rawTheme, valueAt } from "./theme-keys.js";

function framesIn(text: string, table: KeyPath): TomlTable[] {
  const frames = valueAt(rawTheme(text), [...table, "frame"]);
  return Array.isArray(frames) ? frames : [];
}

/** Puts `[[…frame]]` tables after this frame's, which for the first frame is the art's own table. */
function withTables(original: string, table: KeyPath, after: number, frames: TomlTable[]): string {
  const list = [...table, "frame"];
  return checkedEdit(original, list, (text, entries) => {
    const written = entries.findLast(({ path }) => startsWith(path, table))?.path.slice(0, table.length) ?? table;
    const blocks = frames.map((frame) => [`[[${spellKey([...written, "frame"])}]]`, ...spellPairs(frame)].join("\n"));
    const first = entries.find(({ path }) => startsWith(path, list));
    const header = entries.findIndex(({ kind, path }) => kind === "header" && pathKey(path) === pathKey(table));
    const next = first ?? entries.find(({ kind }, at) => kind === "header" && header >= 0 && at > header);
    if (next === undefined) return splice(text, text.trimEnd().length, text.length, `\n\n${blocks.join("\n\n")}\n`);
    const before = entries.filter(({ key, path }) =>
      after === 0 ? key < next.key : startsWith(path, [...list, after - 1]),
    );
    const end = endOfLine(text, Math.max(...before.map((entry) => entry.end)));
    return splice(text, end, end, `\n\n${blocks.join("\n\n")}`);
  });
}

/** Replaces the whole list. Each frame gets a header of its own, under which a grid reads well. */
export function withFrames(text: string, table: KeyPath, frames: TomlTable[]): string {
  const bare = editToml(text, [...table, "frame"], undefined).replace(/\n+$/, "\n");
  if (frames.length === 0) return bare;
  try {
    return withTables(bare, table, 0, frames);
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    // A table that is written in braces can have no headers below it.
    return editToml(bare, [...table, "frame"], frames);
  }
}

function isInBrackets(text: string, table: KeyPath): boolean {
  return pairAt(tomlEntries(text.replaceAll("\x1b", " ")), [...table, "frame"]) !== undefined;
}

/** Rewrites `frame = [{ … }]` with headers. */
export function withFrameHeaders(text: string, table: KeyPath): string {
  return isInBrackets(text, table) ? withFrames(text, table, framesIn(text, table)) : text;
}

export function withFrameAfter(text: string, table: KeyPath, after: number, frame: TomlTable): string {
  const frames = framesIn(text, table);
  return frames.length === 0 || isInBrackets(text, table)
    ? withFrames(text, table, frames.toSpliced(after, 0, frame))
    : withTables(text, table, after, [frame]);
}

/** Removes a frame after the first, with the comments inside its table. */
export function withoutFrame(original: string, table: KeyPath, frame: number): string {
  if (isInBrackets(original, table))
    return withFrames(original, table, framesIn(original, table).toSpliced(frame - 1, 1));
  const path = [...table, "frame", frame - 1];
  return checkedEdit(original, path, (text, entries) => {
    const own = entries.filter((entry) => startsWith(entry.path, path));
    const start = text.slice(0, own[0]?.key).replace(/(?:\r?\n){0,2}[ \t]*\[\[[ \t]*$/, "").length;
    return splice(text, start, endOfLine(text, Math.max(...own.map(({ end }) => end))), "");
  });
}
