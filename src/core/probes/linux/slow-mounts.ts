// A folder of packages, or the file of a custom row, may lie on a network or FUSE mount. Here a probe gets a System that
// looks at such paths through jobs, so that the deadline holds, and at all others directly.

import { type Context, cacheOf, env } from "../../context/context.js";
import { requireOutput } from "../../context/jobs.js";
import { scriptJob } from "../../context/slow-files.js";
import type { Mount } from "../../system/mount.js";
import { baseName, folderOf, isInside, resolveLinks } from "../../system/paths.js";
import type { FileInfo, System } from "../../system/system.js";
import { itemAt, lines, words } from "../../text/strings.js";
import { slowMounts, slowMountsOnWayTo } from "../shared/mount-kinds.js";
import { readMounts } from "./mounts.js";

export const PRINT_STATUS = 'stat -L -c "%f %s %Y %Z %d %i %u" -- "$1" || true';
/** Ends the name of each folder with a slash. */
export const PRINT_NAMES = 'ls -1ApL -- "$1/" || true';
export const PRINT_FILE = 'cat -- "$1"';

/**
 * The slow mounts that a probe must not touch itself. The root and the home folder are not among them, whatever they
 * lie on: the program, its config and its cache have been read from there already. `all` is as for `readMounts`.
 */
export function mountsToAvoid(context: Context, all: boolean): Map<string, Mount> {
  const isLiveLinux = context.system.live && context.system.platform === "linux";
  const slow = slowMounts(isLiveLinux ? readMounts(context, all) : []);
  slow.delete("/");
  if (slow.size === 0) return slow;
  const home = resolveLinks(env(context, "HOME"), (step) => context.system.readLink(step)) ?? "";
  for (const mount of slowMountsOnWayTo(slow, home)) {
    // An automounter's folder also holds names that are not mounted yet, and looking one up asks the server.
    if (mount.type !== "autofs") slow.delete(mount.path);
  }
  return slow;
}

export function isOnSlowMount(context: Context, slow: Map<string, Mount>, path: string): boolean {
  if (slow.size === 0) return false;
  const home = env(context, "HOME");
  const isInHome = (folder: string): boolean => home.length > 1 && isInside(folder, home);
  // Under an automounter, the home folder is mounted already.
  const counts = (mount: Mount): boolean => mount.type !== "autofs" || isInHome(mount.path) || !isInHome(path);
  return slowMountsOnWayTo(slow, path).some(counts);
}

/** Where a path leads, as far as that can be told without touching a slow mount. */
export function resolveSafely(context: Context, system: System, slow: Map<string, Mount>, path: string): string {
  const readLink = (step: string): string | undefined => {
    const key = `link ${step}`;
    const target = context.memo.get(key) ?? (isOnSlowMount(context, slow, step) ? "" : (system.readLink(step) ?? ""));
    context.memo.set(key, target);
    return target === "" ? undefined : target;
  };
  return path.startsWith("/") ? (resolveLinks(path, readLink) ?? path) : path;
}

/**
 * Runs `probe` with `context.system` guarded. Unlike a plain System, that one throws while a job's answer is pending or
 * late, so that a part of a folder is never taken for the whole. A file on a slow mount is cut at a job's limit of output.
 */
export function guarded(context: Context, slow: Map<string, Mount>, probe: () => void): void {
  const system = context.system;
  if (slow.size > 0) {
    // Opened first, so that the cache's own file is not read through the guard.
    cacheOf(context);
    context.system = guardedSystem(context, system, slow);
  }
  try {
    probe();
  } finally {
    context.system = system;
  }
}

function guardedSystem(context: Context, system: System, slow: Map<string, Mount>): System {
  const isSlow = (path: string): boolean => isOnSlowMount(context, slow, resolveSafely(context, system, slow, path));
  const outputOf = (script: string, path: string): string => requireOutput(context, scriptJob(system, script, [path]));
  const stat = (path: string): FileInfo | undefined => parseStatus(outputOf(PRINT_STATUS, path));
  const read = (path: string): string | undefined =>
    stat(path)?.kind === "file" ? outputOf(PRINT_FILE, path) : undefined;
  // A listing tells files from folders, which saves a job for each entry when folders are counted.
  const listed = new Map<string, FileInfo>();
  const list = (path: string): string[] => {
    const names: string[] = [];
    for (const line of lines(outputOf(PRINT_NAMES, path))) {
      const name = line.endsWith("/") ? line.slice(0, -1) : line;
      const kind = name === line ? "file" : "folder";
      listed.set(`${path}/${name}`, { kind, size: 0, modified: 0, changed: 0, device: 0, inode: 0, owner: 0 });
      names.push(name);
    }
    return names.sort();
  };
  return {
    ...system,
    stat: (path) => (isSlow(path) ? (listed.get(path) ?? stat(path)) : system.stat(path)),
    list: (path) => (isSlow(path) ? list(path) : system.list(path)),
    read: (path) => (isSlow(path) ? read(path) : system.read(path)),
    readLink: (path) => {
      const folder = resolveSafely(context, system, slow, folderOf(path));
      return isOnSlowMount(context, slow, `${folder}/${baseName(path)}`) ? undefined : system.readLink(path);
    },
    // These two are for big or binary files, which are not read from a slow mount at all.
    readBytes: (path, offset, length) => (isSlow(path) ? undefined : system.readBytes(path, offset, length)),
    linesAfter: (path, prefix) => (isSlow(path) ? [] : system.linesAfter(path, prefix)),
  };
}

function parseStatus(output: string): FileInfo | undefined {
  const columns = words(output);
  if (columns.length !== 7) return undefined;
  const number = (index: number): number => Number(itemAt(columns, index));
  // The mode is in hexadecimal, and its first digit is the type of file.
  const type = itemAt(columns, 0).charAt(0);
  return {
    kind: type === "8" ? "file" : type === "4" ? "folder" : "other",
    size: number(1),
    modified: number(2) * 1000,
    changed: number(3) * 1000,
    device: number(4),
    inode: number(5),
    owner: number(6),
  };
}
