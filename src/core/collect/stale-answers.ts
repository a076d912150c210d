// A custom command's last output outlives its `cache_seconds`, to be shown while a slow command is run again.
import { MAX_AGE_SECONDS } from "../context/cache.js";
import { type Answer, type Context, type Job, recallFact, rememberFact } from "../context/context.js";
import { jobKey } from "../context/jobs.js";

const QUICK = "q";
const SLOW = "s";

function recallStale(context: Context, job: Job): string {
  return job.patience === undefined ? "" : (recallFact(context, `old ${jobKey(job)}`, "") ?? "");
}

/** After a failure there is no stale answer: what the command last said is no longer known to hold. */
export function keepAsStale(context: Context, job: Job, answer: Answer, milliseconds: number): void {
  if (job.patience === undefined) return;
  const value = answer.ok ? `${milliseconds > job.patience ? SLOW : QUICK}${answer.text}` : "";
  rememberFact(context, `old ${jobKey(job)}`, "", job.seconds + MAX_AGE_SECONDS, value);
}

export function staleAnswer(context: Context, job: Job): Answer | undefined {
  const stale = recallStale(context, job);
  return stale === "" ? undefined : { ok: true, text: stale.slice(1) };
}

/** Such a job is not waited for, as it would only miss the deadline again. */
export function wasSlow(context: Context, job: Job): boolean {
  return recallStale(context, job).startsWith(SLOW);
}
