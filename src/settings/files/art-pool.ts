import { closeSync, openSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import type { System } from "../../core/system/system.js";
import { FileProblem, reasonOf } from "../../node/read-file.js";

// Every run looks at each folder that was searched, in case a file has come or gone.
const MAX_FOLDERS = 200;
// What comes along when a collection of art is cloned or copied.
const NOT_ART = /^(?:readme|licen[cs]e|copying|thumbs\.db$|desktop\.ini$)|\.(?:md|toml|jsonc?|sh|py)$/i;
const SEPARATOR = process.platform === "win32" ? /[/\\]/ : "/";

export const isGlob = (path: string): boolean => /[*?]|\[.+\]|\{.*,.*\}/.test(path);

export type Complaint = (path: string, reason: string) => void;

/** The files that a path stands for, given the places that it may lead to: one file, a folder's, or those that fit a glob. */
export function artFiles(system: System, places: string[], complain: Complaint): string[] {
  const found = places.find((place) => system.stat(place) !== undefined);
  try {
    if (found !== undefined) return system.stat(found)?.kind === "folder" ? filesIn(system, found) : [found];
    for (const place of places.filter(isGlob)) {
      const files = matchesOf(system, place);
      if (files.length > 0) return files;
    }
    if (/[*?]/.test(places[0] ?? "")) throw new FileProblem("no file fits this pattern");
    // Opening it gives the system's own reason.
    closeSync(openSync(places[0] ?? "", "r"));
    return places.slice(0, 1);
  } catch (error) {
    complain(found ?? places[0] ?? "", reasonOf(error));
    return [];
  }
}

function filesIn(system: System, folder: string): string[] {
  const names = namesIn(system, folder, false, true).filter((name) => !name.startsWith(".") && !NOT_ART.test(name));
  if (names.length === 0) throw new FileProblem("it is a folder with no art in it; to search its folders too, add /**");
  return names.map((name) => join(folder, name));
}

function namesIn(system: System, folder: string, areFolders: boolean, isNamed = false): string[] {
  if (system.stat(folder)?.kind !== "folder") return [];
  try {
    // The kinds come with the listing, which spares a look at each of a thousand files.
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isDirectory() === areFolders ? entry.name : [])).sort();
  } catch (error) {
    if (isNamed) throw error;
    return [];
  }
}

function matchesOf(system: System, glob: string): string[] {
  const picomatch: typeof import("picomatch") = require("picomatch");
  const searched = new Set<string>();
  const search = (folder: string, [part = "*", ...rest]: string[]): string[] => {
    if (rest.length > 0 && (!isGlob(part) || system.stat(join(folder, part)))) return search(join(folder, part), rest);
    if (searched.add(folder).size > MAX_FOLDERS) {
      throw new FileProblem(`it searches over ${MAX_FOLDERS} folders, which is the limit`);
    }
    const fits = picomatch(part, { noextglob: true, nonegate: true });
    const isInner = part === "**" || rest.length > 0;
    const paths = namesIn(system, folder, isInner).flatMap((name) => (fits(name) ? join(folder, name) : []));
    if (part === "**") return [...search(folder, rest), ...paths.flatMap((path) => search(path, [part, ...rest]))];
    return isInner ? paths.flatMap((path) => search(path, rest)) : paths;
  };
  const { root } = parse(glob);
  const parts = glob.slice(root.length).split(SEPARATOR);
  return search(
    root || ".",
    parts.filter((part, index) => part !== "" && !(part === "**" && parts[index - 1] === "**")),
  );
}
