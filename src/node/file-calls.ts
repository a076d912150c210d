// Node compiles each of its functions at first use, and those that check `fs`'s arguments take a sixth of a warm run.
// So the commonest calls go straight to the binding beneath them.
import type { FileInfo } from "../core/system/system.js";

// `import` would have the bundle copy every export of the module at start-up.
const fs: typeof import("node:fs") = require("node:fs");

/** `fs` and its binding take the same arguments for these. A position of -1 reads on from the last read. */
export interface FileCalls {
  existsSync(path: string): boolean;
  open(path: string, flags: number, mode: number): number;
  read(file: number, buffer: Uint8Array, offset: number, length: number, position: number): number;
  close(file: number): void;
  readdir(path: string, encoding: "utf8", withFileTypes: false): string[];
  readlink(path: string, encoding: "utf8"): string;
}

/** In the order of `fs.Stats`, with each time as seconds and nanoseconds. */
type StatFields = Record<0 | 1 | 3 | 7 | 8 | 12 | 13 | 14 | 15, number>;

interface Binding extends FileCalls {
  stat(path: string, bigint: false, request: undefined, throwIfNoEntry: false): StatFields | undefined;
  /** Negative on failure, which it describes in `failure`. */
  writeBuffer(
    file: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    position: null,
    request: undefined,
    failure: object,
  ): number;
}

const PUBLIC: FileCalls = {
  existsSync: fs.existsSync,
  open: fs.openSync,
  read: fs.readSync,
  close: fs.closeSync,
  readdir: fs.readdirSync,
  readlink: fs.readlinkSync,
};
// On Windows, `fs` gives a path that nears 260 characters a prefix that lifts the limit.
const MAX_PLAIN_PATH = 240;
let binding: Binding | undefined;

/** For the command alone: the library leaves its host's warnings, and any stand-in for `fs`, as they are. */
export function useFileBinding(): void {
  // It is read-only under --no-deprecation.
  process.noDeprecation ||= true;
  // A binding aborts on arguments that it does not expect, so only the versions that have been checked use it.
  const { node, bun, deno } = process.versions;
  const major = parseInt(node, 10);
  const isChecked = major === 20 ? parseInt(node.slice(3), 10) >= 12 : major >= 22 && major <= 24;
  try {
    if (isChecked && !bun && !deno) binding = nodeBinding("fs") as Binding;
  } catch {
    // Node's permission model forbids bindings.
  }
}

/** Bindings are deprecated, so each use has a slower way beside it. */
export function nodeBinding(name: string): unknown {
  return (process as unknown as { binding(name: string): unknown }).binding(name);
}

/** The binding would cut a path at a NUL, where `fs` refuses it. */
export function callsFor(path: string): FileCalls | Binding {
  return binding !== undefined && path.length < MAX_PLAIN_PATH && !path.includes("\0") ? binding : PUBLIC;
}

/** Returns how many bytes were taken. A failure is tried again through `fs`, for its error. */
export function write(file: number, bytes: Uint8Array, offset: number): number {
  const count = binding?.writeBuffer(file, bytes, offset, bytes.length - offset, null, undefined, {}) ?? -1;
  return count >= 0 ? count : fs.writeSync(file, bytes, offset);
}

/** Undefined if the file is absent or out of reach. */
export function stat(path: string): FileInfo | undefined {
  try {
    const calls = callsFor(path);
    if (!("stat" in calls)) return publicStat(path);
    const fields = calls.stat(path, false, undefined, false);
    if (fields === undefined) return undefined;
    return {
      kind: kindOf(fields[1]),
      size: fields[8],
      modified: fields[12] * 1000 + fields[13] / 1e6,
      changed: fields[14] * 1000 + fields[15] / 1e6,
      device: fields[0],
      inode: fields[7],
      owner: fields[3],
    };
  } catch {
    return undefined;
  }
}

function publicStat(path: string): FileInfo | undefined {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  if (found === undefined) return undefined;
  const { mode, size, mtimeMs: modified, ctimeMs: changed, dev: device, ino: inode, uid: owner } = found;
  return { kind: kindOf(mode), size, modified, changed, device, inode, owner };
}

function kindOf(mode: number): FileInfo["kind"] {
  const type = mode & 0o170000;
  return type === 0o100000 ? "file" : type === 0o40000 ? "folder" : "other";
}
