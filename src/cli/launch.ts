import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { cacheFolder } from "../system/folders.js";
import { nodeSystem, writePrivate } from "../system/node.js";
import { allowsCache } from "./job-cache.js";

// Loads the bundles as `require` would, but with V8's compiled code kept between runs.

const system = nodeSystem();
const folder = allowsCache(process.argv) ? cacheFolder(system) : undefined;
// V8 checks only its own version and the source's length, so the file starts with the build.
const header = Buffer.from(`${BUILD_ID} ${process.version}`.padEnd(32));
const loaded = new Map<string, unknown>();
const uncached = new Map<string, Script>();

function cachePath(name: string): string {
  return `${folder}/code/${name.slice(2, -4)}-${process.arch}-${parseInt(process.versions.node, 10)}`;
}

/** Damaged code would crash V8, which does not check it. Comparing two copies is far quicker than any checksum here. */
function readCode(name: string): Buffer | undefined {
  try {
    const file = readFileSync(cachePath(name));
    const middle = (file.length + header.length) / 2;
    const code = file.subarray(header.length, middle);
    return header.equals(file.subarray(0, header.length)) && code.equals(file.subarray(middle)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  if (loaded.has(name)) return loaded.get(name);
  const filename = `${__dirname}/${name.slice(2)}`;
  // The config loaders call import(), which a plain script cannot.
  if (name === "./cosmiconfig.cjs") return require(filename);
  const cachedData = folder === undefined ? undefined : readCode(name);
  const source = `(function(module,exports,require,__dirname){${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, { filename, cachedData });
  if (folder !== undefined && script.cachedDataRejected !== false) uncached.set(name, script);
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, load, __dirname);
  loaded.set(name, module.exports);
  return module.exports;
}

/** Called after a drawing, when the functions that the next one needs have been compiled. */
function saveCode(): void {
  for (const [name, script] of uncached) {
    const code = script.createCachedData();
    writePrivate(cachePath(name), Buffer.concat([header, code, code]));
  }
}

void (load("./start.cjs") as typeof import("./start.js")).start(system, saveCode);
