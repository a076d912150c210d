import { closeSync, fstatSync, openSync, readSync } from "node:fs";

export interface Limit {
  bytes: number;
  /** Ends the sentence "it is over ...". */
  name: string;
}

export const TEXT_LIMIT: Limit = { bytes: 2 * 1024 * 1024, name: "2 MiB, the limit for a text file" };
export const STANDARD_INPUT = "-";

/** Why a file cannot be used, in words that follow its name. */
export class FileProblem extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its symlinks form a loop",
  ENAMETOOLONG: "its name is too long",
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function reasonOf(error: unknown): string {
  return REASONS[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));
}

/** Reads no further than the limit, which may depend on how the file starts. Throws a `FileProblem`. */
export function readBounded(path: string, limitFor: (start: Buffer) => Limit = () => TEXT_LIMIT): Buffer {
  let file = 0;
  try {
    if (path !== STANDARD_INPUT) file = openSync(path, "r");
    let buffer = Buffer.allocUnsafe(64 * 1024);
    let length = 0;
    for (;;) {
      if (length === buffer.length) {
        // A large file is refused unread, or gets all its room at once. A pipe has no size.
        const size = file === 0 ? 0 : fstatSync(file).size;
        checkSize(size, limitFor(buffer));
        buffer = Buffer.concat([buffer], size >= length ? size + 1 : length * 2);
      }
      const count = readSome(file, buffer, length);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      checkSize(length, limitFor(buffer.subarray(0, length)));
    }
  } catch (error) {
    throw new FileProblem(reasonOf(error));
  } finally {
    if (file !== 0) closeSync(file);
  }
}

function checkSize(size: number, limit: Limit): void {
  if (size > limit.bytes) throw new Error(`it is over ${limit.name}`);
}

function readSome(file: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(file, buffer, offset, Math.min(buffer.length - offset, 1024 * 1024), null);
    } catch (error) {
      // Windows ends a pipe with an error; elsewhere an inherited pipe may be non-blocking.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
