import { saveCache } from "../context/cache.js";
import { cacheOf, createProbe, type Job, noteSource, type Probe } from "../context/context.js";
import type { ProbeRequest } from "../context/request.js";
import { readCustom } from "../probes/custom.js";
import { findReadout } from "../readouts/registry.js";
import type { Readout } from "../snapshot/readout.js";
import { type Fields, type FieldValue, SNAPSHOT_SCHEMA, type Snapshot } from "../snapshot/snapshot.js";
import type { System } from "../system/system.js";
import { clean } from "../text/clean.js";
import { tracedSystem } from "./trace.js";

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
  wishes: Job[];
}

/** One platform's way to read a readout. */
export type Reader = (readout: Readout, probe: Probe) => Fields[];

export function readOnLinux(readout: Readout, probe: Probe): Fields[] {
  return readout.linux(probe);
}

/** Everything that a Linux system tells at once, from files and the cache. Starts no process. */
export function collectNow(system: System, request: ProbeRequest): Collected {
  const probe = linuxProbe(system, request);
  return conclude(
    probe,
    request.ids.map((id) => attempt(probe, id, readOnLinux)),
  );
}

export function linuxProbe(system: System, request: ProbeRequest): Probe {
  const host = (system.read("/proc/sys/kernel/hostname") ?? "").trim();
  const boot = request.useCache && system.live ? (system.read("/proc/sys/kernel/random/boot_id") ?? "").trim() : "";
  return startProbe(system, request, host, boot);
}

export function startProbe(system: System, request: ProbeRequest, host: string, boot: string): Probe {
  const probe = createProbe(system, request, host, boot);
  if (request.trace !== true) return probe;
  // Opened first, so that it is not put down to whichever readout comes first.
  cacheOf(probe);
  probe.system = tracedSystem(system, (source) => noteSource(probe, source));
  return probe;
}

export function attempt(probe: Probe, id: string, read: Reader): Outcome {
  const tracing = probe.request.trace === true;
  const started = tracing ? performance.now() : 0;
  probe.wishes = [];
  probe.sources = [];
  const custom = probe.request.custom.find((row) => row.id === id);
  const readout = custom === undefined ? findReadout(id) : undefined;
  let rows: Fields[] = [];
  let reason = "nothing was found";
  try {
    if (custom !== undefined) rows = readCustom(probe, custom);
    else if (readout !== undefined) rows = read(readout, probe);
    else reason = "there is no such readout";
  } catch (error) {
    reason = error instanceof Error ? error.message : "the probe failed";
  }
  const trace = { id, sources: probe.sources, milliseconds: tracing ? performance.now() - started : 0 };
  return { trace, rows, several: readout !== undefined && readout.rows !== "one", reason, wishes: probe.wishes };
}

/** Saves the cache and builds the snapshot. */
export function conclude(probe: Probe, outcomes: Outcome[]): Collected {
  if (probe.cache !== undefined) saveCache(probe.system, probe.cache);
  const snapshot: Snapshot = { schema: SNAPSHOT_SCHEMA, platform: probe.system.platform, readouts: {}, missing: {} };
  for (const outcome of outcomes) {
    const id = outcome.trace.id;
    const rows = outcome.rows.map(tidy).filter((row) => Object.keys(row).length > 0);
    if (rows.length === 0) snapshot.missing[id] = clean(outcome.reason);
    else if (outcome.several) snapshot.readouts[id] = rows;
    else snapshot.readouts[id] = rows[0] ?? {};
  }
  const waiting = outcomes.some((outcome) => outcome.wishes.length > 0);
  return { snapshot, waiting, traces: probe.request.trace === true ? outcomes.map((outcome) => outcome.trace) : [] };
}

/** Makes text safe to print, and leaves out fields that say nothing. */
function tidy(row: Fields): Fields {
  const kept: Fields = {};
  for (const name of Object.keys(row)) {
    const value = tidyValue(row[name]);
    if (value !== undefined) kept[name] = value;
  }
  return kept;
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
