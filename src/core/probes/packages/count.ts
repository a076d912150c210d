import { cachedText, type Probe } from "../../context/context.js";
import { program, until, want } from "../../context/jobs.js";
import type { Fields } from "../../snapshot/snapshot.js";
import { stamp } from "../../system/system.js";
import { toNumber } from "../../text/strings.js";
import { countRows } from "./sqlite.js";

/** Counts from a file or folder, again only when that has changed. 0 if it is absent. */
export function countIn(probe: Probe, path: string, count: (probe: Probe, path: string) => number): number {
  const changes = stamp(probe.system, path);
  if (changes === "") return 0;
  return toNumber(cachedText(probe, `packages ${path}`, changes, () => `${count(probe, path)}`)) ?? 0;
}

/** Leaves out hidden names, and files such as `ALPM_DB_VERSION` and `README`. */
export function subfolders(probe: Probe, path: string): string[] {
  const isFolder = (name: string): boolean => probe.system.stat(`${path}/${name}`)?.kind === "folder";
  return visibleNames(probe, path).filter(isFolder);
}

export function visibleNames(probe: Probe, path: string): string[] {
  return probe.system.list(path).filter((name) => !name.startsWith("."));
}

export function folderCount(probe: Probe, path: string): number {
  return subfolders(probe, path).length;
}

export function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

/** The lines of a command's output that match a pattern, asked for again only when `changes` differs. */
export function countOutput(probe: Probe, argv: string[], pattern: string, changes: string): number {
  return toNumber(want(probe, { ...until(program(argv), changes), keep: pattern, count: true })) ?? 0;
}

/** Reads an SQLite database where it can, and asks the package manager where it cannot. */
export function countDatabase(probe: Probe, path: string, table: string, argv: string[]): number {
  const file = stamp(probe.system, path);
  if (file === "") return 0;
  // Merely reading the database touches an empty log, so only one with something in it counts as a change.
  const log = probe.system.stat(`${path}-wal`);
  const changes = log === undefined || log.size === 0 ? file : `${file} ${log.size} ${Math.floor(log.modified)}`;
  const rows = cachedText(probe, `packages ${path}`, changes, () => `${countRows(probe.system, path, table) ?? ""}`);
  return toNumber(rows) ?? countOutput(probe, argv, ".", changes);
}

export interface Tally {
  manager: string;
  count: number;
}

export function packageRows(tallies: Tally[]): Fields[] {
  const found = tallies.filter((tally) => tally.count > 0);
  if (found.length === 0) throw new Error("no package manager has anything installed");
  return found.map((tally): Fields => ({ manager: tally.manager, count: tally.count }));
}
