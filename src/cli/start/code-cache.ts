// V8's saved code holds only the functions that have run so far. Any other is compiled again at every start.
import type { Script } from "node:vm";
import { stat } from "../../node/file-calls.js";
import { removeFile, writePrivate } from "../../node/system.js";
import { resumeBaselineCompiler } from "./baseline-compiler.js";

/** A bundle that the launcher has loaded, and where it looked for its code. */
export interface Compiled {
  path: string;
  header: string;
  script: Script;
}

const wasMissing = ({ script }: Compiled): boolean => script.cachedDataRejected !== false;

/** This file says that a command line has been seen whose warm run may need more than the saved code holds. */
const reminder = ({ path }: Compiled): string => `${path}.unfinished`;

function save({ path, header, script }: Compiled): void {
  resumeBaselineCompiler();
  writePrivate(path, Buffer.concat([Buffer.from(header), script.createCachedData()]));
}

/** The first bundle's code is left to warm runs, since each would load whatever a cold run adds to it. */
export function saveAfterColdRun([first, ...others]: Compiled[], hasDrawn: boolean): void {
  // Only a drawing has compiled most of what the next cold run needs.
  if (hasDrawn) for (const bundle of others.filter(wasMissing)) save(bundle);
  if (first !== undefined && !wasMissing(first)) writePrivate(reminder(first), "");
}

export function saveAfterWarmRun(bundles: Compiled[]): void {
  const due = bundles[0] && reminder(bundles[0]);
  const isDue = due !== undefined && stat(due) !== undefined && removeFile(due);
  for (const bundle of bundles) if (isDue || wasMissing(bundle)) save(bundle);
}
