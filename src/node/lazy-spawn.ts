import type { ChildProcess, SpawnOptions } from "node:child_process";

/** Loading child_process takes milliseconds, and many runs with jobs start no process, such as a warm one on Windows. */
export function spawn(program: string, args: string[], options: SpawnOptions): ChildProcess {
  const loaded: typeof import("node:child_process") = require("node:child_process");
  return loaded.spawn(program, args, options);
}
