// The body of `tsfetch --internal-worker`: one task for a parent that may kill it, or a detached errand.

import { saveCache } from "../context/cache.js";
import { cacheOf, createProbe } from "../context/context.js";
import { defaultRequest } from "../context/default-request.js";
import { rememberAnswer } from "../context/jobs.js";
import type { System } from "../system/system.js";
import { BACKGROUND_SECONDS, type Errand, releaseLock } from "./background.js";
import { openPool } from "./job-pool.js";
import type { Runner } from "./runner.js";

/** The task that the worker's argument names; empty if it is an errand. */
export function taskOf(argument: string): string[] {
  return (JSON.parse(argument) as { task?: string[] }).task ?? [];
}

/** The `statfs` task, which may block for good. It answers for each path on a line. */
export function measureDisks(system: System, paths: string[]): string {
  const measure = (path: string): string => {
    const usage = system.diskUsage(path);
    return usage === undefined ? "" : `${usage.total} ${usage.free} ${usage.available}`;
  };
  return paths.map((path) => measure(path)).join("\n");
}

export function runErrand(system: System, runner: Runner, argument: string, done: () => void): void {
  const errand = JSON.parse(argument) as Errand;
  const probe = createProbe(system, defaultRequest([]), errand.host, "");
  const pool = openPool(system, runner, BACKGROUND_SECONDS * 1000);
  let left = errand.jobs.length;
  for (const job of errand.jobs) {
    pool.run(job, (answer) => {
      const text = `${job.label} did not answer within ${BACKGROUND_SECONDS} s`;
      rememberAnswer(probe, job, answer ?? { ok: false, text });
      saveCache(system, cacheOf(probe));
      left--;
      if (left > 0) return;
      pool.close();
      releaseLock(errand.lock);
      done();
    });
  }
}
