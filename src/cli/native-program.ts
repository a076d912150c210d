import { join } from "node:path";
import { PACKAGE_FOLDER } from "../system/assets.js";
import type { System } from "../system/system.js";

/** Where `npm run build:native` has put the compiled program, if it has. */
export function nativeProgram(system: System): string | undefined {
  const path = join(PACKAGE_FOLDER, "dist", "tsfetch-native");
  return system.stat(path)?.kind === "file" ? path : undefined;
}
