import type { System } from "../system/system.js";
import { graphics } from "./graphics.js";

/** Calls that may block for good, or that start programs of their own, and so run in a child that can be killed. */
export async function runWorkerTask(system: System, [task, ...paths]: string[]): Promise<string> {
  if (task === "statfs") {
    const usages = paths.map((path) => system.diskUsage(path));
    return usages.map((usage) => (usage ? `${usage.total} ${usage.free} ${usage.available}` : "")).join("\n");
  }
  return JSON.stringify(await graphics(system.platform, task ?? ""));
}
