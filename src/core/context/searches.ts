// Caches a search of many places, such as for package databases, in a way that cannot go stale: the search itself
// records what it depends on. Most of the places are absent, and one folder stands for all that is absent below it.

import { folderOf } from "../system/paths.js";
import { type System, stamp } from "../system/system.js";
import { itemOf } from "../text/lists.js";
import { itemAt } from "../text/strings.js";
import { MAX_AGE_SECONDS } from "./cache.js";
import { type Context, cacheOf, recallFact, rememberFact } from "./context.js";

/** A path's stamp, taken once for the whole run. */
export function sharedStamp(context: Context, path: string): string {
  return stampOnce(context, context.system, path);
}

function stampOnce(context: Context, system: System, path: string): string {
  const key = `stamp ${path}`;
  const known = context.memo.get(key);
  if (known !== undefined) return known;
  const taken = stamp(system, path);
  context.memo.set(key, taken);
  return taken;
}

/**
 * Runs `search` again only when a file or folder that it looked at has changed, or when `changes` differs. `changes`
 * must cover all else that it uses: variables, files in /proc, and text from `readShared`, which may not be read again.
 */
export function cachedSearch(context: Context, key: string, changes: string, search: () => string): string {
  if (cacheOf(context).path === "") return search();
  // The fact has a line of paths, a line of their stamps, and then the result.
  const known = (recallFact(context, key, changes) ?? "").split("\n");
  const isCurrent = known.length > 2 && stampsOf(context, itemAt(known, 0).split("\t")) === itemAt(known, 1);
  if (isCurrent) return known.slice(2).join("\n");

  const watched = new Set<string>();
  const system = context.system;
  context.system = noticing(system, (path) => {
    if (path.startsWith("/") && !path.startsWith("/proc/")) watched.add(pathToWatch(context, system, path));
  });
  let result = "";
  try {
    result = search();
  } finally {
    context.system = system;
  }
  const paths = [...watched];
  rememberFact(context, key, changes, MAX_AGE_SECONDS, `${paths.join("\t")}\n${stampsOf(context, paths)}\n${result}`);
  return result;
}

function stampsOf(context: Context, paths: string[]): string {
  const stamps: string[] = [];
  for (let index = 0; index < paths.length; index++) stamps.push(sharedStamp(context, itemOf(paths, index)));
  return stamps.join(" ");
}

/** The path itself if it exists. Otherwise the nearest folder above that does, which changes when the path is made. */
function pathToWatch(context: Context, system: System, path: string): string {
  for (let step = path; step !== ""; step = folderOf(step)) {
    if (stampOnce(context, system, step) !== "") return step;
    // The target of a broken link can appear without any change to the link's folder.
    const parentExists = stampOnce(context, system, folderOf(step) || "/") !== "";
    if (parentExists && system.readLink(step) !== undefined) return path;
  }
  return "/";
}

/** The same system, but it calls `notice` before it looks at a path. */
function noticing(system: System, notice: (path: string) => void): System {
  const noticed = (path: string): string => {
    notice(path);
    return path;
  };
  return {
    ...system,
    read: (path) => system.read(noticed(path)),
    readBytes: (path, offset, length) => system.readBytes(noticed(path), offset, length),
    linesAfter: (path, prefix) => system.linesAfter(noticed(path), prefix),
    list: (path) => system.list(noticed(path)),
    readLink: (path) => system.readLink(noticed(path)),
    stat: (path) => system.stat(noticed(path)),
  };
}
