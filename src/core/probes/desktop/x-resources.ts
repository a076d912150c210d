import type { Context } from "../../context/context.js";
import { capture, itemAt, lines, unquote, words } from "../../text/strings.js";
import { includedPath, readOnce } from "./includes.js";
import { configPath, homePath } from "./stores.js";

/** The lines of the user's resource files, as xrdb's preprocessor leaves them. A later one overrides an earlier. */
export function readResources(context: Context): string[] {
  const seen: string[] = [];
  const macros = new Map<string, string>();
  const found: string[] = [];
  const read = (path: string): void => {
    const text = readOnce(context, path, seen).replace(/\\\n/g, "");
    // A `/*` in a comment of the other kind, or in a font's name, has no end.
    for (const line of lines(text.replace(/^[ \t]*\/\*[\s\S]*?\*\//gm, ""))) {
      const included = capture(line, /^#\s*include\s*["<]([^">]+)/);
      if (included !== "") read(includedPath(context, path, included));
      else if (line.startsWith("#define")) macros.set(itemAt(words(line), 1), words(line).slice(2).join(" "));
      else if (!line.startsWith("!") && !line.startsWith("#")) found.push(expand(line, macros));
    }
  };
  const paths = [
    homePath(context, ".Xdefaults"),
    configPath(context, "X11/xresources"),
    homePath(context, ".Xresources"),
  ];
  for (const path of paths) read(path);
  return found;
}

function expand(line: string, macros: Map<string, string>): string {
  if (macros.size === 0) return line;
  const colon = line.indexOf(":") + 1;
  let value = line.slice(colon);
  for (const match of line.slice(colon).matchAll(/[A-Za-z_]\w*/g)) {
    const name = `${match[0] ?? ""}`;
    const meaning = macros.get(name);
    if (meaning !== undefined) value = value.split(name).join(meaning);
  }
  return line.slice(0, colon) + value;
}

/** `levels` has the names that each part of the resource goes by, the most specific first. The closest match wins. */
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

/** 0 if the pattern does not apply. Only a `*` can pass over a level. */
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
