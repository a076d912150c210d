import { needsAscii } from "../output/terminal.js";
import { cacheFolder } from "../system/folders.js";
import { readPrivate, type System, stamp } from "../system/system.js";
import type { PreparedRun } from "./prepared-run.js";

/** A name, and the value that it had: an environment variable's, or a path's stamp. Empty if it was absent. */
export interface Dependency {
  name: string;
  value: string;
}

export interface SavedRun {
  key: string;
  variables: Dependency[];
  files: Dependency[];
  run: PreparedRun;
}

/** A command line that picks at random has a run for each choice, and in this place their number. */
export const NO_CHOICE = -1;
// With a cap on each entry, a fixed number of slots keeps the cache bounded without any cleaning.
const SLOTS = 251;
export const MAX_ENTRY = 400_000;
// These differ between a desktop, a console and an ssh login, which would otherwise push each other's runs out.
const SESSION_VARIABLES = ["XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_DATA_HOME", "XDG_DATA_DIRS", "TSFETCH_THEME"];

export function allowsCache(args: string[]): boolean {
  return !args.some((arg) => arg === "--no-cache" || arg === "--root" || arg.startsWith("--root="));
}

export function runKey(system: System, build: string, args: string[]): string {
  const session = SESSION_VARIABLES.map((name) => system.env(name) ?? "").join(" ");
  return `${build} ${needsAscii(system) ? "ascii" : "unicode"} ${session} ${JSON.stringify(args)}`;
}

/** Without its ending; empty if there is no cache. */
function slotOf(system: System, key: string): string {
  const folder = cacheFolder(system);
  if (folder === undefined) return "";
  let slot = 0;
  for (let index = 0; index < key.length; index++) slot = (slot * 31 + key.charCodeAt(index)) % SLOTS;
  return `${folder}/plans/${slot}`;
}

function pathIn(slot: string, choice: number): string {
  return choice === NO_CHOICE ? `${slot}.json` : `${slot}-${choice}.json`;
}

/** The run saved for this key, or one of them at random, if nothing that it depended on has changed. */
export function loadRun(system: System, key: string): PreparedRun | undefined {
  const slot = slotOf(system, key);
  const text = slot === "" ? "" : readPrivate(system, pathIn(slot, NO_CHOICE));
  if (text.startsWith("{")) return ifCurrent(system, key, text);
  return text === "" ? undefined : loadChoice(system, key, Math.floor(Math.random() * Number(text)));
}

export function loadChoice(system: System, key: string, choice: number): PreparedRun | undefined {
  return ifCurrent(system, key, readPrivate(system, pathIn(slotOf(system, key), choice)));
}

function ifCurrent(system: System, key: string, text: string): PreparedRun | undefined {
  try {
    const saved = JSON.parse(text) as SavedRun;
    const isCurrent =
      saved.key === key &&
      saved.variables.every((variable) => (system.env(variable.name) ?? "") === variable.value) &&
      saved.files.every((file) => stamp(system, file.name) === file.value);
    return isCurrent ? saved.run : undefined;
  } catch {
    return undefined;
  }
}

/** False if the run is too large, or the cache cannot be written. */
export function saveRun(system: System, saved: SavedRun, choice: number): boolean {
  return write(system, saved.key, choice, JSON.stringify(saved));
}

export function saveChoiceCount(system: System, key: string, count: number): void {
  write(system, key, NO_CHOICE, `${count}`);
}

function write(system: System, key: string, choice: number, text: string): boolean {
  const slot = slotOf(system, key);
  return slot !== "" && text.length <= MAX_ENTRY && system.writePrivate(pathIn(slot, choice), text);
}
