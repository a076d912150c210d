import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { makeFolderFor } from "../system/node.js";
import { saveCache } from "./cache.js";
import { childEnvironment } from "./child.js";
import { NESTED, rememberAnswer } from "./jobs.js";
import { cacheOf, env, type Job, type Probe } from "./probe.js";

/** What the detached process is told. */
export interface Errand {
  jobs: Job[];
  host: string;
  lock: string;
}

export const BACKGROUND_SECONDS = 30;
const STALE_LOCK_MS = 2 * BACKGROUND_SECONDS * 1000;

/** Hands the cacheable jobs that missed the deadline to one detached process, so that the next run has them. */
export function finishInBackground(probe: Probe, late: Job[], self: string[]): void {
  const jobs = late.filter((job) => job.seconds > 0);
  const [path, ...rest] = self;
  if (jobs.length === 0 || path === undefined || env(probe, NESTED) !== "") return;
  const cache = cacheOf(probe);
  const lock = `${cache.path}.lock`;
  if (cache.path === "" || !takeLock(lock)) return;

  // Until the answers are in, other runs neither start these jobs nor wait for them.
  for (const job of jobs) {
    const text = `${job.label} is slow: it is being finished in the background, for the next run`;
    rememberAnswer(probe, { ...job, seconds: BACKGROUND_SECONDS }, { ok: false, text });
  }
  saveCache(probe.system, cache);

  const errand: Errand = { jobs, host: probe.host, lock };
  const options = { stdio: "ignore", detached: true, windowsHide: true, env: childEnvironment() } as const;
  try {
    spawn(path, [...rest, "--internal-worker", JSON.stringify(errand)], options)
      .on("error", () => releaseLock(lock))
      .unref();
  } catch {
    releaseLock(lock);
  }
}

function takeLock(lock: string): boolean {
  try {
    makeFolderFor(lock, 0o700);
    const held = fs.statSync(lock, { throwIfNoEntry: false });
    if (held !== undefined && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK_MS) fs.unlinkSync(lock);
    fs.writeFileSync(lock, "", { flag: "wx", mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}

export function releaseLock(lock: string): void {
  try {
    fs.unlinkSync(lock);
  } catch {
    // The cache was cleared meanwhile.
  }
}
