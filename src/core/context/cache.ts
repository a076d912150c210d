import { cacheFolder } from "../system/folders.js";
import { folderOf } from "../system/paths.js";
import { shortHash } from "../system/short-hash.js";
import { type System, systemStamp } from "../system/system.js";
import { itemOf } from "../text/lists.js";
import { itemAt } from "../text/strings.js";

export interface Fact {
  /** Sums up what the value depends on; the fact holds only while that is unchanged. */
  stamp: string;
  /** Milliseconds since 1970. */
  expires: number;
  value: string;
}

export interface Cache {
  /** Empty if nothing may be cached. */
  path: string;
  /** What the file held: a key, a stamp, a time and a value in turn. A run looks up few, so they are not indexed. */
  stored: string[];
  /** The facts that this run has set. */
  facts: Map<string, Fact>;
  /** The keys of those that it has yet to save. */
  changed: string[];
}

// Raise the number when a cached value changes its meaning.
const HEADER = "tsfetch facts 3";
const FOOTER = "end";
const PARTS = 4;
const PREFIX = "facts-";
const MAX_SYSTEMS = 24;
const MAX_FACTS = 128;
const MAX_FILE = 256 * 1024;
export const MAX_AGE_SECONDS = 30 * 86400;

export function noCache(): Cache {
  return { path: "", stored: [], facts: new Map<string, Fact>(), changed: [] };
}

/** Each system has a file of its own, since a home folder may be shared between hosts, or with containers. */
export function openCache(system: System, host: string): Cache {
  const folder = cacheFolder(system);
  if (folder === undefined) return noCache();
  const install = systemStamp(system);
  const path = `${folder}/${PREFIX}${encodeURIComponent(host).slice(0, 100)}${install === "" ? "" : `-${shortHash(install)}`}`;
  return { path, stored: readFacts(system, path), facts: new Map<string, Fact>(), changed: [] };
}

/** The file has a header, the facts' parts and a footer, between NULs. Anything else is an empty cache. */
function readFacts(system: System, path: string): string[] {
  const text = system.readCache(path);
  if (text.length > 2 * MAX_FILE) return [];
  const parts = text.split("\0");
  const last = parts.length - 1;
  const body = text.length - itemAt(parts, last).length;
  const isWhole = itemAt(parts, 0) === HEADER && itemAt(parts, last) === `${FOOTER} ${body}` && last % PARTS === 1;
  return isWhole ? parts.slice(1, last) : [];
}

function storedFact(stored: string[], key: string): Fact | undefined {
  for (let at = 0; at < stored.length; at += PARTS) {
    if (itemOf(stored, at) !== key) continue;
    return { stamp: itemOf(stored, at + 1), expires: Number(itemOf(stored, at + 2)), value: itemOf(stored, at + 3) };
  }
  return undefined;
}

export function recall(cache: Cache, key: string, stamp: string, now: number): string | undefined {
  const fact = cache.facts.get(key) ?? storedFact(cache.stored, key);
  return fact !== undefined && fact.stamp === stamp && now < fact.expires ? fact.value : undefined;
}

export function remember(cache: Cache, key: string, fact: Fact): void {
  cache.facts.set(key, fact);
  cache.changed.push(key);
}

/** Merges into the file as it is now, since another run may have written it. A lost race only costs a recount. */
export function saveCache(system: System, cache: Cache): void {
  if (cache.path === "" || cache.changed.length === 0) return;
  const stored = readFacts(system, cache.path);
  const now = system.now();
  let body = `${HEADER}\0`;
  let count = 0;
  // The newest come first, so the oldest are the ones that the limits push out.
  for (const key of new Set([...cache.changed, ...stored.filter((_, at) => at % PARTS === 0)])) {
    const fact = cache.changed.includes(key) ? cache.facts.get(key) : storedFact(stored, key);
    if (fact === undefined || !(now < fact.expires)) continue;
    const record = `${key}\0${fact.stamp}\0${Math.floor(fact.expires)}\0${fact.value}\0`;
    const holdsNul = record.split("\0").length > PARTS + 1;
    if (count === MAX_FACTS || body.length + record.length > MAX_FILE || holdsNul) continue;
    body += record;
    count++;
  }
  system.writeCache(cache.path, `${body}${FOOTER} ${body.length}`);
  cache.changed = [];
  if (stored.length === 0) forgetOldSystems(system, folderOf(cache.path));
}

/** Containers come with a new host name each. Node never runs in most of them, so this cannot be left to its pruning. */
function forgetOldSystems(system: System, folder: string): void {
  const names = system.list(folder).filter((name) => name.startsWith(PREFIX) && !name.endsWith(".lock"));
  if (names.length <= MAX_SYSTEMS) return;
  const files = names.map((name) => ({
    path: `${folder}/${name}`,
    at: system.stat(`${folder}/${name}`)?.modified ?? 0,
  }));
  for (const file of files.sort((a, b) => b.at - a.at).slice(MAX_SYSTEMS)) system.removeCached(file.path);
}
