import { needsAscii } from "../output/terminal.js";
import { cacheFolder } from "../system/folders.js";
import { readPrivate, type System, stamp } from "../system/system.js";
import { answersTo, type Questions, type Session } from "./conditions.js";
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
  /** Absent for a random choice that is left out, until one of its files is mended. */
  run?: PreparedRun;
}

/** A place in the cache. The file `PATH.json` holds a saved run, a fork or a pool; those two lead into the folder `PATH`. */
export interface CacheEntry {
  key: string;
  path: string;
}

/** Starts a fork, which holds the `Questions` of a config. There is an entry for each set of answers that has been seen. */
export const FORK = "?";
/** Starts a pool: when it expires or 0, a space, and the choices that are ready, at one width so that none is parsed. */
export const POOL = "*";
export const CHOICE_WIDTH = 5;
const MAX_TRIES = 200;
// With a cap on each entry, a fixed number of slots keeps the cache bounded. Only large pools need cleaning.
const SLOTS = 251;
export const MAX_ENTRY = 400_000;
// These differ between a desktop, a console and an ssh login, which would otherwise push each other's runs out.
const SESSION_VARIABLES = ["XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_DATA_HOME", "XDG_DATA_DIRS", "TSFETCH_THEME"];

export function runKey(system: System, build: string, args: string[]): string {
  const session = SESSION_VARIABLES.map((name) => system.env(name) ?? "").join(" ");
  return `${build} ${needsAscii(system) ? "ascii" : "unicode"} ${session} ${JSON.stringify(args)}`;
}

/** The first entry of a command line; its path is empty if there is no cache. */
export function rootEntry(system: System, key: string): CacheEntry {
  const folder = cacheFolder(system);
  let slot = 0;
  for (let index = 0; index < key.length; index++) slot = (slot * 31 + key.charCodeAt(index)) % SLOTS;
  return { key, path: folder === undefined ? "" : `${folder}/plans/${slot}` };
}

/** `fork` is the text of the entry that asked. It joins the key, so that no run answers to other questions. */
export function entryForAnswers({ key, path }: CacheEntry, fork: string, answers: string): CacheEntry {
  return { key: `${key} ${fork}`, path: `${path}/when-${answers}` };
}

export function entryForChoice({ key, path }: CacheEntry, choice: string): CacheEntry {
  return { key, path: `${path}/${choice}` };
}

/** The run saved for this key and this session, or one of several at random, if nothing that it depended on has changed. */
export function loadRun(session: Session, key: string): PreparedRun | undefined {
  const root = rootEntry(session.system, key);
  try {
    return root.path === "" ? undefined : follow(session, root)?.run;
  } catch {
    return undefined;
  }
}

function follow(session: Session, entry: CacheEntry): SavedRun | undefined {
  const text = readPrivate(session.system, `${entry.path}.json`);
  if (text.startsWith(POOL)) return pickFrom(session, entry, text);
  if (!text.startsWith(FORK)) return ifCurrent(session.system, entry.key, text);
  const answers = answersTo(JSON.parse(text.slice(FORK.length)) as Questions, session);
  return follow(session, entryForAnswers(entry, text, answers));
}

function pickFrom(session: Session, entry: CacheEntry, pool: string): SavedRun | undefined {
  const start = pool.indexOf(" ") + 1;
  const expires = Number(pool.slice(POOL.length, start - 1));
  const count = (pool.length - start) / CHOICE_WIDTH;
  if (count < 1 || (expires > 0 && session.system.now() > expires)) return undefined;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const at = start + Math.floor(Math.random() * count) * CHOICE_WIDTH;
    const saved = follow(session, entryForChoice(entry, pool.slice(at, at + CHOICE_WIDTH)));
    if (saved === undefined || saved.run !== undefined) return saved;
  }
  return undefined;
}

/** Throws if the text is damaged. */
function ifCurrent(system: System, key: string, text: string): SavedRun | undefined {
  if (text === "") return undefined;
  const saved = JSON.parse(text) as SavedRun;
  const isCurrent =
    saved.key === key &&
    saved.variables.every((variable) => (system.env(variable.name) ?? "") === variable.value) &&
    saved.files.every((file) => stamp(system, file.name) === file.value);
  return isCurrent ? saved : undefined;
}
