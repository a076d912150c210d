import { IS_STANDALONE } from "../system/assets.js";
import { cacheFolder } from "../system/folders.js";
import type { Host } from "./host.js";
import { allowsCache } from "./job-cache.js";

/** An rc file may start the native program before PATH leads to Node. src/native/hand-over.c then reads this. */
export function rememberNode({ system, args }: Host): void {
  if (IS_STANDALONE || !allowsCache(args) || system.env("TSFETCH_HANDED_OVER") === undefined) return;
  const folder = cacheFolder(system);
  if (folder === undefined) return;
  const line = `${process.execPath}\n`;
  if (system.read(`${folder}/node-path`) !== line) system.writePrivate(`${folder}/node-path`, line);
}
