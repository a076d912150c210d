import { hostname, uptime } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { System } from "../system/system.js";
import { finishInBackground } from "./background.js";
import { MAX_AGE_SECONDS } from "./cache.js";
import { attempt, type Collected, conclude, type Outcome, type Reader, startProbe } from "./collect.js";
import { jobKey, rememberAnswer } from "./jobs.js";
import { readerFor } from "./platforms.js";
import { type Job, type Probe, recallFact, rememberFact } from "./probe.js";
import type { ProbeRequest } from "./request.js";
import { runJob, withDeadline } from "./run-job.js";

const BOOT_DRIFT_SECONDS = 30;

export function collectElsewhere(system: System, request: ProbeRequest, self: string[]): Promise<Collected> {
  const probe = startProbe(system, request, hostname(), "");
  probe.boot = bootTime(probe);
  const read = readerFor(system.platform);
  const outcomes = request.ids.map((id) => attempt(probe, id, read));
  return finish(probe, outcomes, read, self);
}

/** The clock less the uptime wavers from run to run, so the time first worked out is kept while it is near. */
function bootTime(probe: Probe): string {
  const estimate = Math.round(probe.system.now() / 1000 - uptime());
  const known = recallFact(probe, "boot", "");
  if (known !== undefined && Math.abs(Number(known) - estimate) <= BOOT_DRIFT_SECONDS) return known;
  rememberFact(probe, "boot", "", MAX_AGE_SECONDS, `${estimate}`);
  return `${estimate}`;
}

/** Runs what the readouts wish for, all at once, and each readout again as soon as its own answers are in. */
export async function finish(probe: Probe, outcomes: Outcome[], read: Reader, self: string[]): Promise<Collected> {
  const { timeoutMs } = probe.request;
  const running = new Map<string, Promise<void>>();
  const late: Job[] = [];
  let turn = Promise.resolve();

  async function answer(job: Job, deadline: AbortSignal): Promise<void> {
    if (job.kind !== "node") {
      // Starting a process blocks. One start in each turn of the event loop lets the deadline come between two.
      turn = turn.then(() => nextTurn());
      await turn;
    }
    const result = await runJob(probe.system, job, self, deadline);
    if (result === undefined) late.push(job);
    else if (job.kind !== "worker" || self.length > 0) rememberAnswer(probe, job, result);
    const text = `${job.label} did not answer within ${timeoutMs} ms`;
    probe.answers.set(jobKey(job), result ?? { ok: false, text });
  }

  function answerOnce(job: Job, deadline: AbortSignal): Promise<void> {
    const promise = running.get(jobKey(job)) ?? answer(job, deadline);
    running.set(jobKey(job), promise);
    return promise;
  }

  async function settle(before: Outcome, deadline: AbortSignal): Promise<Outcome> {
    if (before.wishes.length === 0) return before;
    const started = performance.now();
    await Promise.all(before.wishes.map((job) => answerOnce(job, deadline)));
    const after = attempt(probe, before.trace.id, read);
    after.trace.milliseconds = before.trace.milliseconds + performance.now() - started;
    after.trace.sources = [...new Set([...before.trace.sources, ...after.trace.sources])];
    return settle(after, deadline);
  }

  const settled = await withDeadline(timeoutMs, (deadline) =>
    Promise.all(outcomes.map((outcome) => settle(outcome, deadline))),
  );
  finishInBackground(probe, late, self);
  return conclude(probe, settled);
}
