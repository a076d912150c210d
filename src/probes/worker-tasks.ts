import type { System } from "../system/system.js";

/** Calls that may block for good, and so run in a child that can be killed. */
export async function runWorkerTask(system: System, [task, argument = ""]: string[]): Promise<string> {
  if (task !== "statfs") throw new Error(`there is no task ${task}`);
  const usage = system.diskUsage(argument);
  return usage === undefined ? "" : `${usage.total} ${usage.free} ${usage.available}`;
}
