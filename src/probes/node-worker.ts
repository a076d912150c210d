import type { System } from "../system/system.js";
import { graphics } from "./graphics.js";
import { nodeRunner } from "./node-runner.js";
import { measureDisks, runErrand, taskOf } from "./worker.js";

/** Returns what the worker prints. */
export async function runNodeWorker(system: System, argument: string, self: string[]): Promise<string> {
  const [task, ...paths] = taskOf(argument);
  if (task === "statfs") return measureDisks(system, paths);
  // It starts programs of its own.
  if (task !== undefined) return JSON.stringify(await graphics(system.platform, task));
  return new Promise((resolve) => runErrand(system, nodeRunner(self), argument, () => resolve("")));
}
