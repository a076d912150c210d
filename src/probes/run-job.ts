import { setMaxListeners } from "node:events";
import { isAbsolute } from "../system/folders.js";
import { baseName, findProgram } from "../system/paths.js";
import type { System } from "../system/system.js";
import { runChild } from "./child.js";
import { runNodeTask } from "./node-tasks.js";
import { lines } from "./parse.js";
import type { Answer, Job } from "./probe.js";

const MAX_OUTPUT = 64 * 1024;
// Output that is filtered or counted may be longer before it is.
const MAX_RAW_OUTPUT = 8 * 1024 * 1024;
const MAX_TIMER = 2 ** 31 - 1;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Helpers run in process groups of their own, where Ctrl-C does not reach them, so a signal is a deadline too. */
export async function withDeadline<T>(milliseconds: number, work: (deadline: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const timer = setTimeout(() => controller.abort(), Math.min(milliseconds, MAX_TIMER));
  const interrupt = (signal: NodeJS.Signals) => {
    controller.abort();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
  }
}

/** Undefined if the deadline came first. */
export async function runJob(
  system: System,
  job: Job,
  self: string[],
  deadline: AbortSignal,
): Promise<Answer | undefined> {
  try {
    if (job.kind === "node") return { ok: true, text: runNodeTask(system, job.argv) };
    const argv = commandLine(system, job, self);
    if (deadline.aborted) return undefined;
    const name = job.kind === "shell" ? "the command" : job.label;
    const limit = job.keep === "" ? MAX_OUTPUT : MAX_RAW_OUTPUT;
    const answer = await runChild({ name, argv, limit, verbatim: job.kind === "shell" }, deadline);
    return answer?.ok ? { ok: true, text: digest(job, answer.text) } : answer;
  } catch (error) {
    return { ok: false, text: error instanceof Error ? error.message : String(error) };
  }
}

function commandLine(system: System, job: Job, self: string[]): string[] {
  const [name = "", ...rest] = job.argv;
  if (job.kind === "worker") {
    if (self.length === 0) throw new Error("this needs a second tsfetch process, which the library does not start");
    return [...self, "--internal-worker", JSON.stringify({ task: job.argv })];
  }
  if (job.kind === "shell" && system.platform === "windows") {
    return [`${system.env("SystemRoot") ?? "C:\\Windows"}\\System32\\cmd.exe`, "/d", "/s", "/c", `"${name}"`];
  }
  if (job.kind === "shell") return [system.stat("/bin/sh") ? "/bin/sh" : locate(system, "sh"), "-c", name];
  return [locate(system, name), ...rest];
}

function locate(system: System, name: string): string {
  if (isAbsolute(name)) return name;
  if (baseName(name) !== name) throw new Error(`${name} is not run: give its full path, or a name that is on PATH`);
  const path = findProgram(system, name);
  if (path === undefined) throw new Error(`${name} is not on PATH`);
  return path;
}

export function digest(job: Job, output: string): string {
  if (job.keep === "") return output;
  const pattern = new RegExp(job.keep);
  const kept = lines(output).filter((line) => pattern.test(line));
  return job.count ? `${kept.length}` : kept.join("\n");
}
