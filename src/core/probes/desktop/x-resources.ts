import type { Context } from "../../context/context.js";
import { capture, itemAt, lines, unquote, words } from "../../text/strings.js";
import { configPath, homePath } from "../shared/config-files.js";
import { includedPath, readOnce } from "../shared/includes.js";
import { answeringXServer } from "./x11.js";

const MAX_VALUE = 512;
const MAX_NESTING = 64;

/** The resources that the X server holds; undefined if there is none to ask, or it does not answer. */
export function loadedResources(context: Context): string | undefined {
  return answeringXServer(context)?.resources;
}

/** The lines of the files that a session is likely to have loaded. */
export function usualResources(context: Context): string[] {
  const inConfig = ["X11/xresources", "X11/Xresources", "x11/xresources"].map((name) => configPath(context, name));
  return readResources(context, [homePath(context, ".Xdefaults"), ...inConfig, homePath(context, ".Xresources")]);
}

/** The files' lines, as xrdb's preprocessor leaves them. A later one overrides an earlier. */
export function readResources(context: Context, paths: string[]): string[] {
  const seen: string[] = [];
  const macros = new Map<string, string>();
  const found: string[] = [];
  const read = (path: string): void => {
    const text = readOnce(context, path, seen).replace(/\\\n/g, "");
    const branches: boolean[] = [];
    // Only a `/*` at the start of a line opens a comment. Others are found in `!` comments and font names, and never
    // close.
    for (const line of lines(text.replace(/^[ \t]*\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/gm, ""))) {
      const parts = line.startsWith("#") ? words(line.slice(1)) : [];
      const directive = itemAt(parts, 0);
      const name = itemAt(parts, 1);
      if (branches.length > MAX_NESTING) return;
      if (directive === "if") branches.push(name !== "0");
      else if (directive === "ifdef" || directive === "ifndef")
        branches.push(macros.has(name) === (directive === "ifdef"));
      else if (directive === "else") branches.push(branches.pop() === false);
      else if (directive === "endif") branches.pop();
      else if (branches.includes(false) || line.startsWith("!")) continue;
      else if (directive === "define") macros.set(name, parts.slice(2).join(" ").slice(0, MAX_VALUE));
      else if (directive.startsWith("include")) read(includedPath(context, path, capture(line, /["<]([^">]+)/)));
      else if (directive === "") found.push(expandMacros(line, macros));
    }
  };
  for (const path of paths) read(path);
  return found;
}

/** Replaces each macro in a line's value once. What a macro stands for is not expanded again, so none can multiply. */
function expandMacros(line: string, macros: Map<string, string>): string {
  if (macros.size === 0) return line;
  const colon = line.indexOf(":") + 1;
  let expanded = line.slice(0, colon);
  for (const match of line.slice(colon).matchAll(/\w+|\W+/g)) {
    if (expanded.length > MAX_VALUE) break;
    const word = match[0] ?? "";
    expanded += macros.get(word) ?? word;
  }
  return expanded;
}

/**
 * The value of a resource such as `xterm.vt100.font`. For each of its parts, `levels` lists the names that the part
 * goes by, the most specific first, as in `["xterm", "XTerm"]`. The line that matches most closely wins.
 */
export function resourceValue(resources: string[], levels: string[][]): string {
  let best = 0;
  let value = "";
  for (const line of resources) {
    const colon = line.indexOf(":");
    const score = colon < 0 ? 0 : closeness(line.slice(0, colon).trim(), levels);
    if (score === 0 || score < best) continue;
    best = score;
    value = unquote(line.slice(colon + 1).trim());
  }
  return value;
}

/** A score with one hexadecimal digit for each level; 0 if the pattern does not apply. Only a `*` can skip a level. */
function closeness(pattern: string, levels: string[][]): number {
  let rest = pattern;
  let score = 0;
  for (const names of levels) {
    const binding = capture(rest, /^([.*]*)/);
    const part = capture(rest.slice(binding.length), /^([^.*]*)/);
    const at = names.indexOf(part);
    if (at < 0 && (!binding.includes("*") || part === "")) return 0;
    score = score * 16 + (at < 0 ? 0 : 14 - 2 * at + (binding.includes("*") ? 0 : 1));
    if (at >= 0) rest = rest.slice(binding.length + part.length);
  }
  return rest === "" && score % 16 !== 0 ? score : 0;
}
