import { type Job, outputOf } from "../../core/run/prepared-run.js";
import { allowsCache, jobKey, loadJob } from "../../core/run/saved-runs.js";
import { folderOf } from "../../core/system/paths.js";
import { clean } from "../../core/text/clean.js";
import { collectAll } from "../../node/collect/collect-all.js";
import { nodeSystem } from "../../node/system.js";
import type { Host } from "../host.js";
import { measureScreen, print, printError } from "../stdio.js";
import { saveCode, type UncachedCode } from "./code-cache.js";

/** A run that has been made before is drawn from its saved job. Only other runs load the flag and file parsers. */
export async function start(uncached: UncachedCode[], self: string[]): Promise<void> {
  try {
    const system = nodeSystem();
    const args = process.argv.slice(2);
    const build = `${BUILD_ID} ${installFolder()}`;
    const host: Host = { system, screen: measureScreen(), args, build, self };
    const saved = allowsCache(args) ? loadJob(system, jobKey(system, host.build, args)) : undefined;
    // A saved job that cannot be drawn is corrupt, and is made afresh.
    let drawn = saved && (await draw(saved, host).catch(() => undefined));
    if (drawn === undefined) {
      const { main }: typeof import("../main.js") = require("../main.js");
      const job = await main(host);
      if (job === undefined) return;
      drawn = await draw(job, host);
    }
    printError(drawn.job.warnings);
    print(drawn.text);
    process.exitCode = drawn.job.exitCode;
    for (const code of uncached) saveCode(code);
    // Everything is written, and Node's orderly shutdown takes a millisecond more. On Windows a write may be pending.
    if (process.platform !== "win32") process.exit();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const showsStack = error instanceof Error && process.env.TSFETCH_DEBUG === "1";
    printError(showsStack ? `${error.stack}\n` : `tsfetch: ${clean(message)} (TSFETCH_DEBUG=1 shows where)\n`);
    process.exitCode = 1;
  }
}

/** The native program works out the same folder: the one above the folder that holds it. */
function installFolder(): string {
  return folderOf(__dirname.endsWith("/dist/js") ? folderOf(__dirname) : __dirname);
}

async function draw(job: Job, { system, screen, self }: Host): Promise<{ job: Job; text: string }> {
  const snapshot = job.snapshot ?? (await collectAll(system, job.request, self)).snapshot;
  return { job, text: outputOf(job, snapshot, system, screen) };
}
