import { type Context, cachedText, exists } from "../../context/context.js";
import { outputOrEmpty, program, until } from "../../context/jobs.js";
import { sharedStamp } from "../../context/searches.js";
import type { Row } from "../../snapshot/row.js";
import { resolveLinks } from "../../system/paths.js";
import { sum } from "../../text/lists.js";
import { toNumber, unique } from "../../text/strings.js";
import { countRows } from "./sqlite.js";

/** Counts from a file or folder, again only when that has changed. 0 if it is absent. */
export function countIn(context: Context, path: string, count: (context: Context, path: string) => number): number {
  const changes = sharedStamp(context, path);
  if (changes === "") return 0;
  return toNumber(cachedText(context, `packages ${path}`, changes, () => `${count(context, path)}`)) ?? 0;
}

/** The sum over several places, some of which may be links to each other, as /home is to /var/home. */
export function countInAll(
  context: Context,
  paths: string[],
  count: (context: Context, path: string) => number,
): number {
  const counts = paths.map((path) => countIn(context, path, count));
  if (counts.filter((each) => each > 0).length < 2) return sum(counts);
  return sum(distinctTargets(context, paths).map((path) => countIn(context, path, count)));
}

/** The paths that exist, with their links resolved and without duplicates. */
export function distinctTargets(context: Context, paths: string[]): string[] {
  const present = paths.filter((path) => path !== "" && exists(context, path));
  return unique(present.map((path) => resolveLinks(path, (step) => context.system.readLink(step)) ?? path));
}

/** Leaves out hidden names, and files such as `ALPM_DB_VERSION` and `README`. */
export function subfolders(context: Context, path: string): string[] {
  const isFolder = (name: string): boolean => context.system.stat(`${path}/${name}`)?.kind === "folder";
  return visibleNames(context, path).filter(isFolder);
}

export function visibleNames(context: Context, path: string): string[] {
  return context.system.list(path).filter((name) => !name.startsWith("."));
}

export function folderCount(context: Context, path: string): number {
  return subfolders(context, path).length;
}

/** The lines of a command's output that match a pattern, asked for again only when `changes` differs. */
export function countOutput(context: Context, argv: string[], pattern: string, changes: string): number {
  return toNumber(outputOrEmpty(context, { ...until(program(argv), changes), keep: pattern, count: true })) ?? 0;
}

/** Reads an SQLite database where it can, and asks the package manager where it cannot. */
export function countDatabase(context: Context, path: string, table: string, argv: string[]): number {
  const file = sharedStamp(context, path);
  if (file === "") return 0;
  // Any reader of the database touches its write-ahead log, so the log counts as a change only if it is not empty.
  const log = context.system.stat(`${path}-wal`);
  const changes = log === undefined || log.size === 0 ? file : `${file} ${log.size} ${Math.floor(log.modified)}`;
  const rows = cachedText(
    context,
    `packages ${path}`,
    changes,
    () => `${countRows(context.system, path, table) ?? ""}`,
  );
  return toNumber(rows) ?? countOutput(context, argv, ".", changes);
}

export interface PackageCount {
  manager: string;
  count: number;
}

export function packageRows(counts: PackageCount[]): Row<"packages">[] {
  const found = counts.filter((each) => each.count > 0);
  if (found.length === 0) throw new Error("no package manager has anything installed");
  return found.map((each): Row<"packages"> => ({ manager: each.manager, count: each.count }));
}
