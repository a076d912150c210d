import { needsAscii } from "../output/terminal.js";
import { cacheFolder } from "../system/folders.js";
import { type System, stamp } from "../system/system.js";
import type { Job } from "./job.js";

/** A name, and the value that it had: an environment variable's, or a path's stamp. Empty if it was absent. */
export interface Dependency {
  name: string;
  value: string;
}

export interface SavedJob {
  key: string;
  variables: Dependency[];
  files: Dependency[];
  job: Job;
}

// With a cap on each entry, a fixed number of slots keeps the cache bounded without any cleaning.
const SLOTS = 251;
const MAX_ENTRY = 400_000;

export function allowsCache(args: string[]): boolean {
  return !args.some((arg) => arg === "--no-cache" || arg === "--root" || arg.startsWith("--root="));
}

export function jobKey(system: System, build: string, args: string[]): string {
  return `${build} ${needsAscii(system) ? "ascii" : "unicode"} ${JSON.stringify(args)}`;
}

function slotPath(system: System, key: string): string | undefined {
  const folder = cacheFolder(system);
  if (folder === undefined) return undefined;
  let slot = 0;
  for (let index = 0; index < key.length; index++) slot = (slot * 31 + key.charCodeAt(index)) % SLOTS;
  return `${folder}/plans/${slot}.json`;
}

/** The job saved for this key, if nothing that it depended on has changed. */
export function loadJob(system: System, key: string): Job | undefined {
  const path = slotPath(system, key);
  const text = path === undefined ? undefined : system.read(path);
  if (text === undefined) return undefined;
  try {
    const saved = JSON.parse(text) as SavedJob;
    const isCurrent =
      saved.key === key &&
      saved.variables.every((variable) => (system.env(variable.name) ?? "") === variable.value) &&
      saved.files.every((file) => stamp(system, file.name) === file.value);
    return isCurrent ? saved.job : undefined;
  } catch {
    return undefined;
  }
}

export function saveJob(system: System, saved: SavedJob): void {
  const path = slotPath(system, saved.key);
  const text = JSON.stringify(saved);
  if (path !== undefined && text.length <= MAX_ENTRY) system.writePrivate(path, text);
}
