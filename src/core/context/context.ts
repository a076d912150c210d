import type { Fields } from "../snapshot/snapshot.js";
import type { System } from "../system/system.js";
import { type Cache, MAX_AGE_SECONDS, noCache, openCache, recall, remember } from "./cache.js";
import type { ProbeRequest } from "./request.js";

/** Work that a synchronous probe cannot do itself. */
export interface Job {
  /** A program; a command line for the shell; a quick call into Node; or a Node call that needs a killable child. */
  kind: "program" | "shell" | "node" | "worker";
  argv: string[];
  /** What to call it in a reason or a trace. */
  label: string;
  /** What a cached answer depends on. */
  stamp: string;
  /** 0 if the answer must not be cached. */
  seconds: number;
  /** If not empty, a regular expression: only the lines that match it are kept. */
  keep: string;
  /** Answers with the number of kept lines instead. */
  count: boolean;
}

export interface Answer {
  ok: boolean;
  /** The output, or why there is none. */
  text: string;
}

/** What a readout works with. One lasts for a whole run. */
export interface Probe {
  system: System;
  request: ProbeRequest;
  /** Tell this machine, and this boot of it, from others. Empty if unknown. */
  host: string;
  boot: string;
  /** Opened on first use. */
  cache: Cache | undefined;
  /** Files that several readouts need. */
  files: Map<string, string>;
  answers: Map<string, Answer>;
  /** What the readout being run has asked for and not got. */
  wishes: Job[];
  /** What the readout being run has consulted, when tracing. */
  sources: string[];
}

export function createProbe(system: System, request: ProbeRequest, host: string, boot: string): Probe {
  const files = new Map<string, string>();
  const answers = new Map<string, Answer>();
  return { system, request, host, boot, cache: undefined, files, answers, wishes: [], sources: [] };
}

/** The file without blanks around it; empty if it cannot be read. */
export function readText(probe: Probe, path: string): string {
  return (probe.system.read(path) ?? "").trim();
}

/** The same, read once for the whole run. */
export function readShared(probe: Probe, path: string): string {
  noteSource(probe, path);
  const text = probe.files.get(path) ?? readText(probe, path);
  probe.files.set(path, text);
  return text;
}

export function readFirst(probe: Probe, paths: string[]): string {
  for (const path of paths) {
    const text = readText(probe, path);
    if (text !== "") return text;
  }
  return "";
}

export function exists(probe: Probe, path: string): boolean {
  return probe.system.stat(path) !== undefined;
}

/** Empty if unset. */
export function env(probe: Probe, name: string): string {
  return probe.system.env(name) ?? "";
}

export function noteSource(probe: Probe, source: string): void {
  if (probe.request.trace === true && !probe.sources.includes(source)) probe.sources.push(source);
}

export function cacheOf(probe: Probe): Cache {
  const usable = probe.request.useCache && probe.system.live;
  const cache = probe.cache ?? (usable ? openCache(probe.system, probe.host) : noCache());
  probe.cache = cache;
  return cache;
}

export function recallFact(probe: Probe, key: string, stamp: string): string | undefined {
  const value = recall(cacheOf(probe), key, stamp, probe.system.now());
  if (value !== undefined) noteSource(probe, "cache");
  return value;
}

export function rememberFact(probe: Probe, key: string, stamp: string, seconds: number, value: string): void {
  remember(cacheOf(probe), key, { stamp, expires: probe.system.now() + seconds * 1000, value });
}

/** `compute` must not ask for a job: it would be cached without the answer. */
export function cachedText(probe: Probe, key: string, stamp: string, compute: () => string): string {
  const known = recallFact(probe, key, stamp);
  if (known !== undefined) return known;
  const value = compute();
  rememberFact(probe, key, stamp, MAX_AGE_SECONDS, value);
  return value;
}

/** Rows that hold until the next boot, or until `stamp` changes. */
export function cachedRows(probe: Probe, key: string, stamp: string, compute: () => Fields[]): Fields[] {
  if (probe.boot === "") return compute();
  const text = cachedText(probe, key, `${probe.boot} ${stamp}`, () => JSON.stringify(compute()));
  try {
    return JSON.parse(text) as Fields[];
  } catch {
    return compute();
  }
}

/** Passes rows on, or says why there are none. */
export function orMissing(rows: Fields[], reason: string): Fields[] {
  if (rows.length === 0) throw new Error(reason);
  return rows;
}
