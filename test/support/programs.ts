import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program's path, or undefined, in which case its tests are skipped. */
export const onPath = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
