import { spawn } from "node:child_process";
import { closeSync, openSync, unlinkSync } from "node:fs";
import { openCache, recall, saveCache } from "../context/cache.js";
import { type Answer, type Context, cacheOf, env, type Job, readText } from "../context/context.js";
import { jobKey, keptFor, NESTED, rememberAnswer, WORKER_FLAG } from "../context/jobs.js";
import { onlineThreads } from "../probes/linux/cpuinfo.js";
import type { System } from "../system/system.js";
import { itemAt, toNumber, words } from "../text/strings.js";
import { childEnvironment } from "./child.js";
import { staleAnswer } from "./stale-answers.js";

/** What the detached process is told. */
export interface BackgroundWork {
  jobs: Job[];
  host: string;
  lock: string;
}

export const BACKGROUND_SECONDS = 30;
const STALE_LOCK_MS = 2 * BACKGROUND_SECONDS * 1000;

/** Hands the cacheable jobs that missed the deadline to one detached process, so that the next run has them. */
export function continueInBackground(context: Context, late: Job[], self: string[]): void {
  const jobs = late.filter((job) => job.seconds > 0);
  if (jobs.length === 0 || self.length === 0 || env(context, NESTED) !== "") return;
  const cache = cacheOf(context);
  const lock = `${cache.path}.lock`;
  if (cache.path === "") return;
  // Writing makes the folder that the lock needs.
  if (context.system.stat(cache.path) === undefined) context.system.writePrivate(cache.path, "");
  if (!takeLock(context.system, lock)) return;

  // Until the answers are in, other runs neither start these jobs nor wait for them.
  const isBusy = isMachineBusy(context);
  for (const job of jobs) {
    // When many shells start at once even `bash --version` is late, and the next run may well have it in time.
    if (isBusy && job.stamp !== "") continue;
    const text = `${job.label} is slow: it is being finished in the background, for the next run`;
    rememberAnswer(context, keptFor(job, BACKGROUND_SECONDS), staleAnswer(context, job) ?? { ok: false, text });
  }
  saveCache(context.system, cache);

  const work: BackgroundWork = { jobs, host: context.host, lock };
  const args = [...self.slice(1), WORKER_FLAG, JSON.stringify(work)];
  try {
    const env = childEnvironment();
    const child = spawn(itemAt(self, 0), args, { stdio: "ignore", detached: true, windowsHide: true, env });
    child.on("error", () => releaseLock(lock));
    child.unref();
  } catch {
    releaseLock(lock);
  }
}

/** More processes want to run now than twice what can. */
function isMachineBusy(context: Context): boolean {
  const runnable = toNumber(itemAt(words(readText(context, "/proc/loadavg")), 3)) ?? 0;
  return runnable > 2 && runnable > 2 * onlineThreads(context);
}

/** For a job that is late: what another run has cached for it since this one began. */
export function answerOfAnotherRun(context: Context, job: Job): Answer | undefined {
  if (job.seconds <= 0 || cacheOf(context).path === "") return undefined;
  const cached = recall(openCache(context.system, context.host), jobKey(job), job.stamp, context.system.now()) ?? "";
  return cached.startsWith("+") ? { ok: true, text: cached.slice(1) } : undefined;
}

export function takeLock(system: System, lock: string): boolean {
  const held = system.stat(lock);
  if (held !== undefined && Math.abs(system.now() - held.modified) > STALE_LOCK_MS) releaseLock(lock);
  try {
    closeSync(openSync(lock, "wx"));
    return true;
  } catch {
    return false;
  }
}

export function releaseLock(lock: string): void {
  try {
    unlinkSync(lock);
  } catch {
    // The cache was cleared meanwhile.
  }
}
