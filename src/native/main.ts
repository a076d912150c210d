// The entry point of tsfetch-native. It draws a saved job, and hands everything else over to the full CLI.

import { attempt, conclude, linuxProbe, readOnLinux } from "../core/collect/collect.js";
import { finish } from "../core/collect/pending.js";
import { measureDisks, runErrand, taskOf } from "../core/collect/worker.js";
import { WORKER_FLAG } from "../core/context/jobs.js";
import type { Screen } from "../core/output/terminal.js";
import { type Job, outputOf } from "../core/run/prepared-run.js";
import { allowsCache, jobKey, loadJob } from "../core/run/saved-runs.js";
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
  const job = allowsCache(args) ? loadJob(system, jobKey(system, textIf(get_build()) ?? "", args)) : undefined;
  if (job === undefined) hand_over();
  else if (job.snapshot !== undefined) print(system, job, job.snapshot);
  else probeAndPrint(system, job);
}

function probeAndPrint(system: System, job: Job): void {
  const probe = linuxProbe(system, job.request);
  const outcomes = job.request.ids.map((id) => attempt(probe, id, readOnLinux));
  if (outcomes.every((outcome) => outcome.wishes.length === 0)) print(system, job, conclude(probe, outcomes).snapshot);
  else finish(probe, outcomes, readOnLinux, nativeRunner(), (collected) => print(system, job, collected.snapshot));
}

function print(system: System, job: Job, snapshot: Snapshot): void {
  const isTerminal = terminal_size(1);
  const screen: Screen = { isTerminal, columns: isTerminal ? answer_number(0) : 0 };
  print_and_exit(job.warnings, outputOf(job, snapshot, system, screen), job.exitCode);
}

function work(system: System, argument: string): void {
  const task = taskOf(argument);
  if (task.length === 0) runErrand(system, nativeRunner(), argument, () => print_and_exit("", "", 0));
  else if (itemAt(task, 0) === "statfs") print_and_exit("", measureDisks(system, task.slice(1)), 0);
  else hand_over();
}

run(nativeSystem(), process.argv.slice(2));
