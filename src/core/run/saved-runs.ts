import type { ArtPlan, Plan } from "../layout/plan.js";
import { needsAscii } from "../output/terminal.js";
import { cacheFolder } from "../system/folders.js";
import { shortHash } from "../system/short-hash.js";
import { type System, systemStamp } from "../system/system.js";
import { itemAt } from "../text/strings.js";
import { answersTo, type Questions } from "./conditions.js";
import { areUnchanged, type Dependencies } from "./dependencies.js";
import type { PreparedRun } from "./prepared-run.js";
import type { Session } from "./session.js";

interface SavedRun {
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
/** How many versions of an entry are kept, so that a command line stays warm when it is run in several folders in turn. */
export const VERSIONS = 4;
export const MAX_ENTRY = 400_000;
// These differ between a desktop, a console and an ssh login, which would otherwise push each other's runs out.
const SESSION_VARIABLES = ["XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_DATA_HOME", "XDG_DATA_DIRS", "TSFETCH_THEME"];

export function runKey(system: System, build: string, args: string[]): string {
  const session = SESSION_VARIABLES.map((name) => system.env(name) ?? "").join(" ");
  return `${build} ${systemStamp(system)} ${needsAscii(system) ? "ascii" : "unicode"} ${session} ${JSON.stringify(args)}`;
}

/** The first entry of a command line; its path is empty if there is no cache. */
export function rootEntry(system: System, key: string): CacheEntry {
  const folder = cacheFolder(system);
  return { key, path: folder === undefined ? "" : `${folder}/plans/${shortHash(key)}` };
}

/** Version 0 is the newest. */
export function entryFile(entry: CacheEntry, version: number): string {
  return version === 0 ? `${entry.path}.json` : `${entry.path}.${version}.json`;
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
  for (let version = 0; version < VERSIONS; version++) {
    const text = session.system.readCache(entryFile(entry, version));
    if (text === "") return undefined;
    const saved = followText(session, entry, text);
    if (saved !== undefined) return saved;
  }
  return undefined;
}

function followText(session: Session, entry: CacheEntry, text: string): SavedRun | undefined {
  if (text.startsWith(POOL)) return pickFrom(session, entry, text);
  if (!text.startsWith(FORK)) return ifCurrent(session, entry.key, text);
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

/**
 * The key, what the run was made from, and the run, between NULs. Then comes its plan, if it has one, in three parts.
 * For scriptc: one JSON text would be slower to load. Parsing takes much memory, which each part can reuse from the one
 * before. And a value inside an optional field, such as `run.plan`, has its shape checked a second time.
 */
export function savedRunText(key: string, madeFrom: Dependencies, run: PreparedRun | undefined): string {
  const parts = [key, JSON.stringify(madeFrom)];
  if (run !== undefined) parts.push(JSON.stringify({ ...run, plan: undefined }));
  if (run?.plan !== undefined) {
    const { art, sections, ...rest } = run.plan;
    parts.push(JSON.stringify(rest), JSON.stringify(art), JSON.stringify({ sections }));
  }
  return parts.join("\0");
}

function ifCurrent(session: Session, key: string, text: string): SavedRun | undefined {
  const parts = text.split("\0");
  if (itemAt(parts, 0) !== key) return undefined;
  if (!areUnchanged(JSON.parse(itemAt(parts, 1)) as Dependencies, session)) return undefined;
  if (parts.length === 2) return {};
  const run = JSON.parse(itemAt(parts, 2)) as PreparedRun;
  if (parts.length === 3) return { run };
  const rest = JSON.parse(itemAt(parts, 3)) as Omit<Plan, "art" | "sections">;
  const art = JSON.parse(itemAt(parts, 4)) as ArtPlan;
  const { sections } = JSON.parse(itemAt(parts, 5)) as Pick<Plan, "sections">;
  run.plan = { ...rest, art, sections };
  return { run };
}
