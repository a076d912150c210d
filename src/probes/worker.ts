import { writeSync } from "node:fs";
import { nodeSystem } from "../system/node.js";
import { BACKGROUND_SECONDS, type Errand, releaseLock } from "./background.js";
import { openCache, saveCache } from "./cache.js";
import { rememberAnswer } from "./jobs.js";
import { cacheOf, createProbe, type Job } from "./probe.js";
import { runJob, withDeadline } from "./run-job.js";
import { runWorkerTask } from "./worker-tasks.js";

/** The body of `tsfetch --internal-worker`: one task for a parent that may kill it, or a detached errand. */
export async function runWorker(argument: string, self: string[]): Promise<void> {
  const order = JSON.parse(argument) as Errand | { task: string[] };
  if ("task" in order) writeSync(1, await runWorkerTask(nodeSystem(), order.task));
  else await runErrand(order, self);
}

async function runErrand({ jobs, host, lock }: Errand, self: string[]): Promise<void> {
  const system = nodeSystem();
  const timeoutMs = BACKGROUND_SECONDS * 1000;
  const request = { ids: [], custom: [], disks: [], interface: "", currentShell: true, timeoutMs, useCache: true };
  const probe = { ...createProbe(system, request, host, ""), cache: openCache(system, host) };

  async function finishJob(job: Job, deadline: AbortSignal): Promise<void> {
    const text = `${job.label} did not answer within ${BACKGROUND_SECONDS} s`;
    rememberAnswer(probe, job, (await runJob(system, job, self, deadline)) ?? { ok: false, text });
    saveCache(system, cacheOf(probe));
  }

  try {
    await withDeadline(timeoutMs, (deadline) => Promise.all(jobs.map((job) => finishJob(job, deadline))));
  } finally {
    releaseLock(lock);
  }
}
