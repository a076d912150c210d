import { utimesSync } from "node:fs";
import type { Script } from "node:vm";
import { writePrivate } from "../system/node.js";

/** A bundle that the launcher had to compile, and where it looked for the result. */
export interface UncachedCode {
  path: string;
  header: string;
  script: Script;
}

/**
 * V8 does not check cached code, and crashes on damaged code. A checksum would cost more than the cache saves,
 * so each file is dated to this second of 2001, which any later write undoes.
 */
export const SEALED = 1_000_000_000;

/** Call after a drawing, when the functions that the next one needs have been compiled. */
export function saveCode({ path, header, script }: UncachedCode): void {
  try {
    if (writePrivate(path, Buffer.concat([Buffer.from(header), script.createCachedData()])))
      utimesSync(path, SEALED, SEALED);
  } catch {
    // Unsealed, the file is ignored.
  }
}
