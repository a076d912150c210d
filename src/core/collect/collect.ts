import { saveCache } from "../context/cache.js";
import { type Context, cacheOf, createContext, type Job, noteSource } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import type { ProbeRequest } from "../context/request.js";
import { readCustom } from "../probes/custom.js";
import { findReadout } from "../readouts/registry.js";
import { type Fields, type FieldValue, NAMED_DISK, SNAPSHOT_SCHEMA, type Snapshot } from "../snapshot/snapshot.js";
import type { System } from "../system/system.js";
import { clean } from "../text/clean.js";
import { itemOf } from "../text/lists.js";
import { tracedSystem } from "./trace.js";

const LAST_CHANCE_MS = 50;

export interface Trace {
  id: string;
  /** Files, variables and commands. */
  sources: string[];
  milliseconds: number;
}

export interface Collected {
  snapshot: Snapshot;
  /** True if a readout needs a command, or other slow work, that the cache does not hold. */
  waiting: boolean;
  /** Empty unless the request asks for them. */
  traces: Trace[];
}

/** How one readout or custom row fared. */
export interface Outcome {
  trace: Trace;
  rows: Fields[];
  several: boolean;
  /** Why there are no rows. */
  reason: string;
  pending: Job[];
}

/** One platform's way to read a readout. */
export type PlatformProbe = (readout: LinuxReadout, context: Context) => Fields[];

export function probeOnLinux(readout: LinuxReadout, context: Context): Fields[] {
  return readout.linux(context);
}

/** Everything that a Linux system tells at once, from files and the cache. Starts no process. */
export function collectNow(system: System, request: ProbeRequest): Collected {
  const context = linuxContext(system, request);
  return assemble(context, runProbes(context, probeOnLinux));
}

export function linuxHostname(system: System): string {
  return (system.read("/proc/sys/kernel/hostname") ?? "").trim();
}

export function linuxContext(system: System, request: ProbeRequest): Context {
  const boot = request.useCache && system.live ? (system.read("/proc/sys/kernel/random/boot_id") ?? "").trim() : "";
  return openContext(system, request, linuxHostname(system), boot);
}

export function openContext(system: System, request: ProbeRequest, host: string, boot: string): Context {
  const context = createContext(system, request, host, boot);
  if (request.trace !== true) return context;
  // Opened first, so that it is not put down to whichever readout comes first.
  cacheOf(context);
  context.system = tracedSystem(system, (source) => noteSource(context, source));
  return context;
}

export function runProbes(context: Context, read: PlatformProbe): Outcome[] {
  return context.request.ids.map((id) => runProbe(context, id, read));
}

export function hasPending(outcomes: Outcome[]): boolean {
  return outcomes.some((outcome) => outcome.pending.length > 0);
}

export function runProbe(context: Context, id: string, read: PlatformProbe): Outcome {
  if (id.startsWith(NAMED_DISK)) return probeNamedDisk(context, id, read);
  const tracing = context.request.trace === true;
  const started = tracing ? performance.now() : 0;
  context.pending = [];
  context.sources = [];
  const custom = context.request.custom.find((row) => row.id === id);
  const readout = custom === undefined ? findReadout(id) : undefined;
  const before = progressOf(context);
  let rows: Fields[] = [];
  let reason = "nothing was found";
  try {
    if (custom !== undefined) rows = readCustom(context, custom);
    else if (readout !== undefined) rows = read(readout, context);
    else reason = "there is no such readout";
  } catch (error) {
    reason = error instanceof Error ? error.message : "the probe failed";
  }
  if (progressOf(context).blockedCalls > before.blockedCalls) {
    forgetSince(context, before);
    rows = [];
    reason = `a file did not answer within ${context.request.timeoutMs} ms`;
  }
  const trace = { id, sources: context.sources, milliseconds: tracing ? performance.now() - started : 0 };
  return { trace, rows, several: readout !== undefined && readout.rows !== "one", reason, pending: context.pending };
}

/** How far a run has got. */
interface Progress {
  blockedCalls: number;
  memos: number;
  facts: number;
}

function progressOf(context: Context): Progress {
  const { blockedCalls } = context.system;
  const facts = context.cache === undefined ? 0 : context.cache.changed.length;
  return { blockedCalls: blockedCalls === undefined ? 0 : blockedCalls(), memos: context.memo.size, facts };
}

/** A file that blocked looked absent to the probe, so nothing that it made of that may be kept. */
function forgetSince(context: Context, before: Progress): void {
  for (const key of [...context.memo.keys()].slice(before.memos)) context.memo.delete(key);
  const { cache, request } = context;
  if (cache !== undefined) {
    for (const key of cache.changed.slice(before.facts)) cache.facts.delete(key);
    cache.changed = cache.changed.slice(0, before.facts);
  }
  context.ancestors = undefined;
  context.mounts = undefined;
  context.pending = [];
  // The deadline has passed, so the other readouts' jobs get only a moment.
  context.waited = Math.max(context.waited, request.timeoutMs - LAST_CHANCE_MS);
}

function probeNamedDisk(context: Context, id: string, read: PlatformProbe): Outcome {
  const usual = context.request.disks;
  context.request.disks = [id.slice(NAMED_DISK.length)];
  const outcome = runProbe(context, "disk_space", read);
  context.request.disks = usual;
  outcome.trace.id = id;
  for (const row of outcome.rows) row.path = id.slice(NAMED_DISK.length);
  return outcome;
}

/** Hangs up, saves the cache and builds the snapshot. */
export function assemble(context: Context, outcomes: Outcome[]): Collected {
  for (const connection of context.connections.values()) connection.socket.close();
  context.connections.clear();
  if (context.cache !== undefined) saveCache(context.system, context.cache);
  const snapshot: Snapshot = { schema: SNAPSHOT_SCHEMA, platform: context.system.platform, readouts: {}, missing: {} };
  for (const outcome of outcomes) {
    const id = outcome.trace.id;
    const rows = tidyRows(outcome.rows);
    if (rows.length === 0) snapshot.missing[id] = clean(outcome.reason);
    else if (outcome.several) snapshot.readouts[id] = rows;
    else snapshot.readouts[id] = itemOf(rows, 0);
  }
  const waiting = hasPending(outcomes);
  return { snapshot, waiting, traces: context.request.trace === true ? outcomes.map((outcome) => outcome.trace) : [] };
}

/** Makes text safe to print, and leaves out the fields and the rows that say nothing. */
function tidyRows(rows: Fields[]): Fields[] {
  const tidied: Fields[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = itemOf(rows, index);
    const names = Object.keys(row);
    const kept: Fields = {};
    let isEmpty = true;
    for (let at = 0; at < names.length; at++) {
      const name = itemOf(names, at);
      const value = tidyValue(row[name]);
      if (value === undefined) continue;
      kept[name] = value;
      isEmpty = false;
    }
    if (!isEmpty) tidied.push(kept);
  }
  return tidied;
}

function tidyValue(value: FieldValue): FieldValue {
  if (value === undefined || typeof value === "boolean") return value;
  if (typeof value === "number") return finite(value);
  if (typeof value !== "string") return value.length > 0 ? value.map((item) => clean(item)) : undefined;
  const text = clean(value).trim();
  return text === "" ? undefined : text;
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}
