// A custom command's last output outlives its `cache_seconds`, to be shown while a slow command is run again.
import { MAX_AGE_SECONDS } from "../context/cache.js";
import { type Answer, type Context, type Job, recallFact, rememberFact } from "../context/context.js";
import { jobKey } from "../context/jobs.js";

const QUICK = "q";
const SLOW = "s";

function recallOld(context: Context, job: Job): string {
  return job.patience === undefined ? "" : (recallFact(context, `old ${jobKey(job)}`, "") ?? "");
}

/** After a failure there is no old answer: what the command last said is no longer known to hold. */
export function keepAsOld(context: Context, job: Job, answer: Answer, milliseconds: number): void {
  if (job.patience === undefined) return;
  const value = answer.ok ? `${milliseconds > job.patience ? SLOW : QUICK}${answer.text}` : "";
  rememberFact(context, `old ${jobKey(job)}`, "", job.seconds + MAX_AGE_SECONDS, value);
}

export function oldAnswer(context: Context, job: Job): Answer | undefined {
  const old = recallOld(context, job);
  return old === "" ? undefined : { ok: true, text: old.slice(1) };
}

/** Such a job is not waited for, as it would only miss the deadline again. */
export function wasSlow(context: Context, job: Job): boolean {
  return recallOld(context, job).startsWith(SLOW);
}
