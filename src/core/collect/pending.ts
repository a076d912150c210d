import type { Answer, Job, Probe } from "../context/context.js";
import { jobKey, rememberAnswer } from "../context/jobs.js";
import { unique } from "../text/strings.js";
import { finishInBackground } from "./background.js";
import { attempt, type Collected, conclude, type Outcome, type Reader } from "./collect.js";
import { openPool } from "./job-pool.js";
import type { Runner } from "./runner.js";

/** Runs what the readouts wish for, all at once, and each readout again as soon as its own answers are in. */
export function finish(
  probe: Probe,
  first: Outcome[],
  read: Reader,
  runner: Runner,
  done: (collected: Collected) => void,
): void {
  const { timeoutMs } = probe.request;
  const pool = openPool(probe.system, runner, timeoutMs);
  const began = performance.now();
  const started = new Set<string>();
  const late: Job[] = [];
  let outcomes = first;
  let isDone = false;

  function retryIfAnswered(before: Outcome): Outcome {
    if (before.wishes.length === 0 || !before.wishes.every((job) => probe.answers.has(jobKey(job)))) return before;
    const after = attempt(probe, before.trace.id, read);
    // The wait is counted once, at the last try.
    after.trace.milliseconds = before.trace.milliseconds + (after.wishes.length > 0 ? 0 : performance.now() - began);
    after.trace.sources = unique([...before.trace.sources, ...after.trace.sources]);
    return after;
  }

  function record(job: Job, answer: Answer | undefined): void {
    if (answer === undefined) late.push(job);
    else if (job.kind !== "worker" || runner.self.length > 0) rememberAnswer(probe, job, answer);
    probe.answers.set(jobKey(job), answer ?? { ok: false, text: `${job.label} did not answer within ${timeoutMs} ms` });
    outcomes = outcomes.map((outcome) => retryIfAnswered(outcome));
    advance();
  }

  function advance(): void {
    for (const job of outcomes.flatMap((outcome) => outcome.wishes)) {
      if (started.has(jobKey(job))) continue;
      started.add(jobKey(job));
      pool.run(job, (answer) => record(job, answer));
    }
    if (isDone || outcomes.some((outcome) => outcome.wishes.length > 0)) return;
    isDone = true;
    pool.close();
    finishInBackground(probe, late, runner.self);
    done(conclude(probe, outcomes));
  }

  advance();
}
