// Reading some files makes the kernel ask a device or a daemon: a battery's charge, or anything on a network mount.
// No signal but SIGKILL ends such a wait, and some outlast even that. So these files are read by another process,
// which is left behind if it misses the deadline: a copy of the native program, or else a shell.

import type { System } from "../system/system.js";
import { itemOf } from "../text/lists.js";
import { words } from "../text/strings.js";
import { type Context, exists, type Job, readText } from "./context.js";
import { NESTED, program, requireOutput } from "./jobs.js";
import { receive, streamOf } from "./sockets.js";

// Each script prints its files in turn, with a NUL after each. The limit on a job's output bounds the whole.
/** Uses only the shell's built-in commands, so that a batch costs one process. */
export const PRINT_TEXTS =
  'for file do while line=; IFS= read -r line || [ -n "$line" ]; do printf "%s\\n" "$line"; done <"$file"; printf "\\000"; done';
export const PRINT_BYTES = 'for file do od -An -v -tu1 "$file"; printf "\\000"; done';
const MAX_BYTES = 4096;
// How long a probe waits for a device. After that the other probes go on, so that slow devices are waited for together.
const PATIENCE_MS = 2;

/**
 * The text of each file, without blanks around it; empty for one that cannot be read. Throws while the answer is
 * pending, and if it is late. Readouts that ask for the same files share one process.
 *
 * This is for the kernel's own files, such as those in /sys: whether each exists is looked up in this process.
 */
export function readSlowFiles(context: Context, paths: string[]): string[] {
  if (!context.system.live) return paths.map((path) => readText(context, path));
  const present = paths.filter((path) => exists(context, path));
  const read = readInCopy(context, paths, present);
  if (read === undefined) return printEach(context, PRINT_TEXTS, paths, present).map((text) => text.trim());
  const texts: string[] = [];
  // For scriptc: it cannot `map` a list of byte arrays.
  for (let at = 0; at < read.length; at++) texts.push(textOf(itemOf(read, at)));
  return texts;
}

/** A shell leaves out NULs, and both builds must give the same text. */
function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString().split("\0").join("").trim();
}

/** The same for a detail that the row can do without: every text is empty while the answer is pending or late. */
export function readSlowFilesOrEmpty(context: Context, paths: string[]): string[] {
  try {
    return readSlowFiles(context, paths);
  } catch {
    return paths.map((_path) => "");
  }
}

/** As `readSlowFiles`, for small binary files. */
export function readSlowBytes(context: Context, paths: string[]): Uint8Array[] {
  if (!context.system.live) {
    return paths.map((path): Uint8Array => context.system.readBytes(path, 0, MAX_BYTES) ?? new Uint8Array(0));
  }
  const present = paths.filter((path) => exists(context, path));
  const read = readInCopy(context, paths, present);
  if (read !== undefined) return read;
  return printEach(context, PRINT_BYTES, paths, present).map(
    (numbers): Uint8Array => new Uint8Array(words(numbers).map((number) => Number(number))),
  );
}

/** A job that runs a fixed script. The paths are passed as its arguments, so the shell never takes them for code. */
export function scriptJob(system: System, script: string, paths: string[]): Job {
  // Android before version 10 has no /bin.
  const shell = system.stat("/bin/sh") !== undefined ? "/bin/sh" : "sh";
  return { ...program([shell, "-c", script, "sh", ...paths]), label: `reading ${paths.join(", ")}` };
}

/**
 * Has a copy of this process read the files; `present` are those of them that exist. Undefined if no copy was started.
 * Throws while its answer is pending, and if that is late.
 */
function readInCopy(context: Context, paths: string[], present: string[]): Uint8Array[] | undefined {
  const { startReading } = context.system;
  if (startReading === undefined || present.length === 0) return undefined;
  // A tsfetch that was started by tsfetch starts no process: see `ask`.
  if (context.system.env(NESTED) !== undefined) return undefined;
  const stream = streamOf(context, `reading ${present.join(", ")}`, PATIENCE_MS, () => startReading(present));
  if (stream === undefined) return undefined;
  return paths.map((path): Uint8Array => {
    if (!present.includes(path)) return new Uint8Array(0);
    const size = receive(stream, 2);
    return receive(stream, (size[0] ?? 0) + 256 * (size[1] ?? 0));
  });
}

function printEach(context: Context, script: string, paths: string[], present: string[]): string[] {
  if (present.length === 0) return paths.map((_path) => "");
  const outputs = requireOutput(context, scriptJob(context.system, script, present)).split("\0");
  if (outputs.length !== present.length + 1) throw new Error(`${present.join(", ")}: too long to read`);
  return paths.map((path) => (present.includes(path) ? (outputs.at(present.indexOf(path)) ?? "") : ""));
}
