import { allowsCache } from "../core/run/allows-cache.js";
import { cacheFolder } from "../core/system/folders.js";
import { IS_STANDALONE } from "../node/assets.js";
import { writePrivate } from "../node/cache-files.js";
import type { Host } from "./host.js";

/** An rc file may start the native program before PATH leads to Node. src/native/hand-over.c then reads this. */
export function rememberNode({ system, args }: Host): void {
  if (IS_STANDALONE || !allowsCache(args) || system.env("TSFETCH_HANDED_OVER") === undefined) return;
  // On Windows, Node's path is saved with the result of the native program's trial instead.
  if (system.platform === "windows") return;
  const folder = cacheFolder(system);
  if (folder === undefined) return;
  const line = `${process.execPath}\n`;
  if (system.read(`${folder}/node-path`) !== line) writePrivate(`${folder}/node-path`, line);
}
