import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { System } from "../core/system/system.js";
import { IS_STANDALONE, PACKAGE_FOLDER } from "../node/assets.js";

/** Where a checkout, the npm package, and the archive or the .deb keep the native program. */
function places(): string[] {
  if (process.platform !== "linux") return [];
  if (!IS_STANDALONE)
    return ["native", `linux-${process.arch}`].map((end) => join(PACKAGE_FOLDER, `dist/tsfetch-${end}`));
  return process.execPath.endsWith("/libexec/tsfetch-standalone") ? [join(process.execPath, "../../bin/tsfetch")] : [];
}

/** This install's native program, by the name that outlasts an upgrade. It may not work. */
export function nativeProgram(): string | undefined {
  const path = places().find((place) => existsSync(place));
  return path && realpathSync(path);
}

function runs(path: string): boolean {
  const { stdout } = spawnSync(path, ["--no-cache", "--version"], { encoding: "utf8", timeout: 10_000 });
  return stdout?.startsWith("tsfetch ") === true;
}

/** Which program is in use, for `doctor`. */
export function describeProgram(system: System): string {
  const node = IS_STANDALONE ? "the standalone executable" : "the Node build";
  const handedOverBy = system.env("TSFETCH_HANDED_OVER");
  if (handedOverBy === BUILD_ID) return `the native program, which hands this command over to ${node}`;
  const path = nativeProgram();
  const remedy = existsSync(join(PACKAGE_FOLDER, "src")) ? "npm run build:native" : "install tsfetch again";
  if (path !== undefined && !runs(path)) return `${node}; the native program does not run here: ${remedy}`;
  const isStale = handedOverBy !== undefined || (path !== undefined && !readFileSync(path).includes(BUILD_ID));
  if (isStale) return `${node}; the native program is out of date: ${remedy}`;
  return path === undefined
    ? `${node}; this install has no native program`
    : `${node}; tsfetch init uses the native ${path}`;
}
