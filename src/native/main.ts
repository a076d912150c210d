// The entry point of tsfetch-native. It draws a saved job, and hands everything else over to the full CLI.
import { drawJob } from "../cli/job.js";
import { allowsCache, jobKey, loadJob } from "../cli/job-cache.js";
import { collectNow } from "../probes/collect.js";
import type { ProbeRequest } from "../probes/request.js";
import type { Snapshot } from "../probes/snapshot.js";
import type { System } from "../system/system.js";
import { get_build, hand_over, print_and_exit, terminal_columns } from "./libc.js";
import { nativeSystem, textIf } from "./system.js";

function drawSavedJob(): void {
  const system = nativeSystem();
  const args = process.argv.slice(2);
  const job = allowsCache(args) ? loadJob(system, jobKey(system, textIf(get_build()) ?? "", args)) : undefined;
  if (job === undefined) return;
  const snapshot = job.snapshot ?? probe(system, job.request);
  if (snapshot === undefined) return;
  const columns = terminal_columns();
  const text = drawJob(job, snapshot, system, { isTerminal: columns >= 0, columns: Math.max(0, columns) });
  print_and_exit(job.warnings, text, job.exitCode);
}

/** Undefined if a readout needs a command to be run. */
function probe(system: System, request: ProbeRequest): Snapshot | undefined {
  const collected = collectNow(system, request);
  return collected.waiting ? undefined : collected.snapshot;
}

try {
  drawSavedJob();
} finally {
  hand_over();
}
