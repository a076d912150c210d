import type { Fields } from "../snapshot/snapshot.js";
import type { Mount } from "../system/mount.js";
import type { Process } from "../system/process.js";
import type { Socket, System } from "../system/system.js";
import { type Cache, MAX_AGE_SECONDS, noCache, openCache, recall, remember } from "./cache.js";
import type { ProbeRequest } from "./request.js";

/** Work that a synchronous probe cannot do itself. */
export interface Job {
  /** A program; a command line for the shell; a quick call into Node; a Node call that needs a killable child; a slow reply; or a wait. */
  kind: "program" | "shell" | "node" | "worker" | "socket" | "pause";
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
  /** From the config. Such a command is given time to clean up, and may leave a program of its own running. */
  isUsersCommand?: boolean;
  /** If set, an answer that has expired stands in for a new one that takes longer than this many milliseconds. */
  patience?: number;
}

export interface Answer {
  ok: boolean;
  /** The output, or why there is none. */
  text: string;
}

/** An open connection, with all that has been said on it. See sockets.ts. */
export interface Connection {
  key: string;
  socket: Socket;
  /** How many messages have been sent. */
  sent: number;
  /** The first `size` of these have been received. */
  bytes: Uint8Array;
  size: number;
  /** Why no more will come; empty while more may. */
  ending: string;
}

/** What a readout works with. One lasts for a whole run. */
export interface Context {
  system: System;
  request: ProbeRequest;
  /** Tell this machine, and this boot of it, from others. Empty if unknown. */
  host: string;
  boot: string;
  /** Opened on first use. */
  cache: Cache | undefined;
  /** What is read or chosen once for the whole run, such as a file that several readouts need. */
  memo: Map<string, string>;
  /** The processes above this one, once they have been read. The shell and the terminal both start from them. */
  ancestors: Process[] | undefined;
  /** The mounts that could hold a user's files, once they have been read. The disks and the packages both need them. */
  mounts: Mount[] | undefined;
  answers: Map<string, Answer>;
  connections: Map<string, Connection>;
  /** Milliseconds spent waiting on them outside the event loop, which count towards the deadline. */
  waited: number;
  /** What the readout being run has asked for and not got. */
  pending: Job[];
  /** What the readout being run has consulted, when tracing. */
  sources: string[];
}

export function createContext(system: System, request: ProbeRequest, host: string, boot: string): Context {
  const memo = new Map<string, string>();
  const answers = new Map<string, Answer>();
  const connections = new Map<string, Connection>();
  return {
    system,
    request,
    host,
    boot,
    cache: undefined,
    memo,
    ancestors: undefined,
    mounts: undefined,
    answers,
    connections,
    waited: 0,
    pending: [],
    sources: [],
  };
}

/** The file without blanks around it; empty if it cannot be read. */
export function readText(context: Context, path: string): string {
  return (context.system.read(path) ?? "").trim();
}

/** The same, read once for the whole run. */
export function readShared(context: Context, path: string): string {
  noteSource(context, path);
  const text = context.memo.get(path) ?? readText(context, path);
  context.memo.set(path, text);
  return text;
}

export function readFirst(context: Context, paths: string[]): string {
  for (const path of paths) {
    const text = readText(context, path);
    if (text !== "") return text;
  }
  return "";
}

export function exists(context: Context, path: string): boolean {
  return context.system.stat(path) !== undefined;
}

/** Empty if unset. */
export function env(context: Context, name: string): string {
  return context.system.env(name) ?? "";
}

export function noteSource(context: Context, source: string): void {
  if (context.request.trace === true && !context.sources.includes(source)) context.sources.push(source);
}

export function cacheOf(context: Context): Cache {
  const usable = context.request.useCache && context.system.live;
  const cache = context.cache ?? (usable ? openCache(context.system, context.host) : noCache());
  context.cache = cache;
  return cache;
}

export function recallFact(context: Context, key: string, stamp: string): string | undefined {
  const value = recall(cacheOf(context), key, stamp, context.system.now());
  if (value !== undefined) noteSource(context, "cache");
  return value;
}

export function rememberFact(context: Context, key: string, stamp: string, seconds: number, value: string): void {
  remember(cacheOf(context), key, { stamp, expires: context.system.now() + seconds * 1000, value });
}

/** `compute` must not ask for a job: it would be cached without the answer. */
export function cachedText(context: Context, key: string, stamp: string, compute: () => string): string {
  const known = recallFact(context, key, stamp);
  if (known !== undefined) return known;
  const value = compute();
  rememberFact(context, key, stamp, MAX_AGE_SECONDS, value);
  return value;
}

/** Rows that hold until the next boot, or until `stamp` changes. */
export function cachedRows<R extends Fields>(context: Context, key: string, stamp: string, compute: () => R[]): R[] {
  if (context.boot === "") return compute();
  const text = cachedText(context, key, `${context.boot} ${stamp}`, () => JSON.stringify(compute()));
  try {
    return JSON.parse(text) as R[];
  } catch {
    return compute();
  }
}

/** Passes rows on, or says why there are none. */
export function orMissing<R extends Fields>(rows: R[], reason: string): R[] {
  if (rows.length === 0) throw new Error(reason);
  return rows;
}
