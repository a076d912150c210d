import { type Context, env } from "../../context/context.js";
import { folderOf } from "../../system/paths.js";
import { capture } from "../../text/strings.js";
import { homePath, readSettings } from "./config-files.js";

const MOST_FILES = 64;
const LARGEST_FILE = 1024 * 1024;

/** A path as a config file writes it: with `~` or variables, or relative to the file `from`. */
export function includedPath(context: Context, from: string, written: string): string {
  let path = written.startsWith("~/") ? homePath(context, written.slice(2)) : written;
  for (const match of written.matchAll(/\$\{?\w+\}?/g)) {
    const variable = `${match[0] ?? ""}`;
    path = path.split(variable).join(env(context, capture(variable, /(\w+)/)));
  }
  return path.startsWith("/") ? path : `${folderOf(from)}/${path}`;
}

/** Empty for a file that `seen` already holds, so that files which include each other come to an end. */
export function readOnce(context: Context, path: string, seen: string[]): string {
  if (seen.includes(path) || seen.length >= MOST_FILES) return "";
  seen.push(path);
  const info = context.system.stat(path);
  if (info === undefined || info.kind !== "file" || info.size > LARGEST_FILE) return "";
  return readSettings(context, path);
}

/** The files that a path matches, with `*` in any of its parts and `**` for any depth, up to three. */
export function matchingPaths(context: Context, pattern: string): string[] {
  const star = pattern.indexOf("*");
  if (star < 0) return [pattern];
  const folder = pattern.slice(0, pattern.slice(0, star).lastIndexOf("/"));
  const slash = pattern.indexOf("/", star);
  const part = pattern.slice(folder.length + 1, slash < 0 ? pattern.length : slash);
  const rest = slash < 0 ? "" : pattern.slice(slash);
  if (part === "**") return ["", "/*", "/*/*"].flatMap((depth) => matchingPaths(context, `${folder}${depth}${rest}`));
  const [start, end] = [part.slice(0, part.indexOf("*")), part.slice(part.lastIndexOf("*") + 1)];
  const names = context.system.list(folder).filter((name) => name.startsWith(start) && name.endsWith(end));
  const plain = names.filter((name) => !name.includes("*")).slice(0, MOST_FILES);
  return plain.flatMap((name) => matchingPaths(context, `${folder}/${name}${rest}`));
}
