import { readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const MAX_OTHER_BYTES = 32 * 1024 * 1024;

function filesUnder(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : join(folder, entry.name),
  );
}

/** Removes what earlier pools have left in this one's folder. */
export function removeOthers(folder: string, kept: Set<string>): void {
  const wanted = new Set([...kept].map((file) => resolve(file)));
  for (const file of filesUnder(folder)) if (!wanted.has(resolve(file))) rmSync(file, { force: true });
}

/** Of the pools of other command lines, keeps the newest, as far as there is room. */
export function prunePools(own: string): void {
  const others = readdirSync(dirname(own), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(dirname(own), name))
    .filter((folder) => resolve(folder) !== resolve(own))
    .map((folder) => ({ folder, changed: statSync(folder).mtimeMs }));
  let bytes = 0;
  for (const { folder } of others.sort((a, b) => b.changed - a.changed)) {
    const size = filesUnder(folder).reduce(
      (sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0),
      0,
    );
    if (bytes + size > MAX_OTHER_BYTES) rmSync(folder, { recursive: true, force: true });
    else bytes += size;
  }
}
