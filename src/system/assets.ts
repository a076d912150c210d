import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { System } from "./system.js";

export type AssetFolder = "themes" | "ascii" | "schema";

/** This file is two folders below the package, whether it runs as source or in a bundle under dist/. */
export const PACKAGE_FOLDER = join(__dirname, "..", "..");

export function assetPath(folder: AssetFolder, name: string): string {
  return join(PACKAGE_FOLDER, folder, name);
}

export function listAssets(folder: AssetFolder): string[] {
  return readdirSync(join(PACKAGE_FOLDER, folder)).sort();
}

/** `system` is told of the read, so that editing a built-in file shows at the next run too. */
export function readAsset(system: System, folder: AssetFolder, name: string): string {
  system.stat(assetPath(folder, name));
  return readFileSync(assetPath(folder, name), "utf8");
}
