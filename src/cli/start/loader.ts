import { Script } from "node:vm";
import { allowsCache } from "../../core/run/allows-cache.js";
import { cacheFolder } from "../../core/system/folders.js";
import { SEALED } from "../../core/system/system.js";
import { callsFor, stat, useFileBinding } from "../../node/file-calls.js";
import { nodeAccount } from "../../node/system.js";
import type { Compiled } from "./code-cache.js";

// Loads the bundles as `require` would, but with V8's compiled code kept between runs.

useFileBinding();
const account = nodeAccount();
const folder = allowsCache(process.argv) ? cacheFolder(account) : undefined;
// V8 checks only its own version and the source's length, so the file starts with the build.
const header = `${BUILD_ID} ${process.version}`.padEnd(32);
const loaded = new Map<string, unknown>();
const compiled: Compiled[] = [];
// Touching fresh memory is what start-up mostly costs, so one buffer serves every read.
let buffer = Buffer.allocUnsafeSlow(1 << 20);

/** Fills the buffer, and returns how far. */
function read(path: string): number {
  const calls = callsFor(path);
  const file = calls.open(path, 0, 0);
  let length = calls.read(file, buffer, 0, buffer.length, 0);
  while (length === buffer.length) {
    buffer = Buffer.allocUnsafeSlow(2 * length);
    length = calls.read(file, buffer, 0, buffer.length, 0);
  }
  calls.close(file);
  return length;
}

export function readSource(path: string): string {
  const length = read(path);
  return buffer.toString(undefined, 0, length);
}

/** V8 does not check cached code, and crashes on damaged code. So a file that has been touched since is not used. */
function readCode(path: string): Uint8Array | undefined {
  try {
    const length = stat(path)?.modified === SEALED * 1000 ? read(path) : 0;
    const isOurs = length > header.length && buffer.toString(undefined, 0, header.length) === header;
    return isOurs ? new Uint8Array(buffer.buffer, header.length, length - header.length) : undefined;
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
  let first: typeof import("./start.js") | undefined;

  function load(specifier: string): unknown {
    first?.beforeLoading();
    if (!specifier.startsWith("./")) return require(specifier);
    const name = specifier.slice(2);
    if (!loaded.has(name)) loaded.set(name, name === "cosmiconfig.cjs" ? bundles.loadAsModule(name) : run(name));
    return loaded.get(name);
  }

  function run(filename: string): unknown {
    const path =
      folder && `${folder}/code/${filename.slice(0, -4)}-${process.arch}-${parseInt(process.versions.node, 10)}`;
    const script = new Script(bundles.source(filename), { filename, cachedData: path ? readCode(path) : undefined });
    if (path) compiled.push({ path, header, script });
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, load, __dirname);
    return module.exports;
  }

  first = load(account.platform === "linux" ? "./start.cjs" : "./start-with-jobs.cjs") as typeof import("./start.js");
  void first.start(compiled, self);
}
