import { readFileSync } from "node:fs";
import { join } from "node:path";
import { IS_STANDALONE, PACKAGE_FOLDER } from "../system/assets.js";
import type { System } from "../system/system.js";

export const NATIVE_NAME = "tsfetch-native";

/** Where `npm run build:native` has put the compiled program, if it has. */
export function nativeProgram(system: System): string | undefined {
  const path = join(PACKAGE_FOLDER, "dist", NATIVE_NAME);
  return system.stat(path)?.kind === "file" ? path : undefined;
}

/** Which program is in use, for `doctor`. */
export function describeProgram(system: System): string {
  const node = IS_STANDALONE ? "the standalone executable" : "the Node build";
  const handedOverBy = system.env("TSFETCH_HANDED_OVER");
  const path = nativeProgram(system);
  if (handedOverBy === BUILD_ID) return `the native program, which hands this command over to ${node}`;
  const isStale = handedOverBy !== undefined || (path !== undefined && !readFileSync(path).includes(BUILD_ID));
  if (isStale) return `${node}; the native program is out of date: npm run build:native`;
  return path === undefined
    ? `${node}; this install has no native program`
    : `${node}; tsfetch init uses the native ${path}`;
}
