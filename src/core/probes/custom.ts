import { env, type Job, type Probe } from "../context/context.js";
import { NESTED, need, nodeTask, program, until } from "../context/jobs.js";
import type { CustomRow } from "../context/request.js";
import type { Fields } from "../snapshot/snapshot.js";
import { stamp } from "../system/system.js";
import { lines } from "../text/strings.js";

const MAX_FILE = 2 * 1024 * 1024;
export const MAX_TEXT = 64 * 1024;

export function readCustom(probe: Probe, row: CustomRow): Fields[] {
  const text = lines(customText(probe, row).slice(0, MAX_TEXT)).join(" ");
  if (text === "") throw new Error(row.env === undefined ? "it has no text" : `${row.env} is not set`);
  return [{ text }];
}

function customText(probe: Probe, row: CustomRow): string {
  if (row.env !== undefined) return env(probe, row.env);
  if (row.file !== undefined) return fileText(probe, row.file);
  if (row.command === undefined) return row.text ?? "";
  if (env(probe, NESTED) !== "") throw new Error("not run, as this tsfetch was itself started by a custom command");
  // The lifetime is the stamp, so that shortening it takes effect at once.
  const job: Job = { ...program(row.command), seconds: row.cacheSeconds, stamp: `${row.cacheSeconds}` };
  return need(probe, row.shell ? { ...job, kind: "shell" } : job);
}

function fileText(probe: Probe, path: string): string {
  const info = probe.system.stat(path);
  if (info === undefined) throw new Error(`${path} does not exist`);
  if (info.kind !== "file") throw new Error(`${path} is not a regular file`);
  if (info.size > MAX_FILE) throw new Error(`${path} is over the limit of 2 MiB`);
  const text = probe.system.read(path);
  if (text === undefined) throw new Error(`${path} cannot be read`);
  const otherEncoding = text.includes("\ufffd") || text.includes("\0");
  if (!otherEncoding || !probe.system.live) return text;
  // Only Node can decode it, so the native program has to find it in the cache.
  return need(probe, until(nodeTask(["decode", path]), stamp(probe.system, path)));
}
