import type { Script } from "node:vm";
import { writePrivate } from "../../node/system.js";

/** A bundle that the launcher had to compile, and where it looked for the result. */
export interface UncachedCode {
  path: string;
  header: string;
  script: Script;
}

/** Call after a drawing, when the functions that the next one needs have been compiled. */
export function saveCode({ path, header, script }: UncachedCode): void {
  writePrivate(path, Buffer.concat([Buffer.from(header), script.createCachedData()]));
}
