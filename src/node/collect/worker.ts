import { measureDisks, runInBackground, taskOf } from "../../core/collect/worker.js";
import type { System } from "../../core/system/system.js";
import { graphics } from "../../platforms/shared/graphics.js";
import { nodeRunner } from "./runner.js";

/** Returns what the worker prints. */
export async function runNodeWorker(system: System, argument: string, self: string[]): Promise<string> {
  const [task, ...paths] = taskOf(argument);
  if (task === "statfs") return measureDisks(system, paths);
  // It starts programs of its own.
  if (task !== undefined) return JSON.stringify(await graphics(system.platform, task));
  return new Promise((resolve) => runInBackground(system, nodeRunner(self), argument, () => resolve("")));
}
