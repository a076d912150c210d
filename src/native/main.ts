// The entry point of tsfetch-native. It draws a saved run, and hands everything else over to the full CLI.

import { assemble, linuxContext, probeOnLinux, runProbe } from "../core/collect/collect.js";
import { resolvePending } from "../core/collect/pending.js";
import { measureDisks, runInBackground, taskOf } from "../core/collect/worker.js";
import { WORKER_FLAG } from "../core/context/jobs.js";
import type { Screen } from "../core/output/terminal.js";
import { outputOf, type PreparedRun } from "../core/run/prepared-run.js";
import { allowsCache, loadRun, runKey } from "../core/run/saved-runs.js";
import type { Snapshot } from "../core/snapshot/snapshot.js";
import type { System } from "../core/system/system.js";
import { itemAt } from "../core/text/strings.js";
import { answer_number, get_build, hand_over, print_and_exit, terminal_size } from "./libc.js";
import { nativeRunner } from "./runner.js";
import { nativeSystem, textIf } from "./system.js";

function run(system: System, args: string[]): void {
  if (itemAt(args, 0) === WORKER_FLAG) {
    work(system, itemAt(args, 1));
    return;
  }
  const run = allowsCache(args) ? loadRun(system, runKey(system, textIf(get_build()) ?? "", args)) : undefined;
  if (run === undefined) hand_over();
  else if (run.snapshot !== undefined) print(system, run, run.snapshot);
  else probeAndPrint(system, run);
}

function probeAndPrint(system: System, run: PreparedRun): void {
  const context = linuxContext(system, run.request);
  const outcomes = run.request.ids.map((id) => runProbe(context, id, probeOnLinux));
  if (outcomes.every((outcome) => outcome.pending.length === 0))
    print(system, run, assemble(context, outcomes).snapshot);
  else
    resolvePending(context, outcomes, probeOnLinux, nativeRunner(), (collected) =>
      print(system, run, collected.snapshot),
    );
}

function print(system: System, run: PreparedRun, snapshot: Snapshot): void {
  const isTerminal = terminal_size(1);
  const screen: Screen = { isTerminal, columns: isTerminal ? answer_number(0) : 0 };
  print_and_exit(run.warnings, outputOf(run, snapshot, system, screen), run.exitCode);
}

function work(system: System, argument: string): void {
  const task = taskOf(argument);
  if (task.length === 0) runInBackground(system, nativeRunner(), argument, () => print_and_exit("", "", 0));
  else if (itemAt(task, 0) === "statfs") print_and_exit("", measureDisks(system, task.slice(1)), 0);
  else hand_over();
}

run(nativeSystem(), process.argv.slice(2));
