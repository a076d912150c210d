import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Script } from "node:vm";
import { allowsCache } from "../../core/run/allows-cache.js";
import { cacheFolder } from "../../core/system/folders.js";
import { SEALED } from "../../core/system/system.js";
import { nodeAccount } from "../../node/system.js";
import type { UncachedCode } from "./code-cache.js";

// Loads the bundles as `require` would, but with V8's compiled code kept between runs.

const folder = allowsCache(process.argv) ? cacheFolder(nodeAccount()) : undefined;
// V8 checks only its own version and the source's length, so the file starts with the build.
const header = `${BUILD_ID} ${process.version}`.padEnd(32);
const loaded = new Map<string, unknown>();
const uncached: UncachedCode[] = [];
// Touching fresh memory is what start-up mostly costs, so one buffer serves every read.
let buffer = Buffer.allocUnsafeSlow(1 << 20);

/** Valid until the next call. With `mustBeSealed`, a file that has been touched since it was saved reads as empty. */
export function read(path: string, mustBeSealed: boolean): Buffer {
  const file = openSync(path, "r");
  const { size, mtimeMs } = fstatSync(file);
  const wanted = mustBeSealed && mtimeMs !== SEALED * 1000 ? 0 : size;
  if (wanted > buffer.length) buffer = Buffer.allocUnsafeSlow(wanted);
  const length = readSync(file, buffer, 0, wanted, 0);
  closeSync(file);
  return buffer.subarray(0, length);
}

/** V8 does not check cached code, and crashes on damaged code. */
function readCode(path: string): Buffer | undefined {
  try {
    const file = read(path, true);
    return file.subarray(0, header.length).toString() === header ? file.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the bundles are: in files, or inside the executable. */
export interface Bundles {
  source(name: string): string;
  /** For code that calls import(), which a plain script cannot. */
  loadAsModule(name: string): unknown;
}

/** `self` is the program and arguments that start tsfetch again. */
export function launch(bundles: Bundles, self: string[]): void {
  function load(specifier: string): unknown {
    if (!specifier.startsWith("./")) return require(specifier);
    const name = specifier.slice(2);
    if (!loaded.has(name)) loaded.set(name, name === "cosmiconfig.cjs" ? bundles.loadAsModule(name) : run(name));
    return loaded.get(name);
  }

  function run(filename: string): unknown {
    const path =
      folder && `${folder}/code/${filename.slice(0, -4)}-${process.arch}-${parseInt(process.versions.node, 10)}`;
    const script = new Script(bundles.source(filename), { filename, cachedData: path ? readCode(path) : undefined });
    if (path && script.cachedDataRejected !== false) uncached.push({ path, header, script });
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, load, __dirname);
    return module.exports;
  }

  void (load("./start.cjs") as typeof import("./start.js")).start(uncached, self);
}
