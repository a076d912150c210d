// Compiles translated C, scriptc's runtime and the C in src/native into one static program.
import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { placeProgram } from "../install/place.mjs";
import { buildId, root } from "../project.mjs";
import { cacheFolder } from "../toolchain.mjs";
import { requireAllocatorSafe } from "./allocator-guard.mjs";
import { findCompiler, findMuslCompiler, muslFlags } from "./compilers.mjs";
import { findScriptc } from "./scriptc.mjs";

/** The parts of scriptc's runtime that the core needs. One that is missing shows as an undefined `scr_` symbol. */
export const RUNTIME_UNITS = [
  ...["number", "string", "array", "bytes", "bytes_io", "map", "closure", "ffi", "object", "union", "exception"],
  ...["error", "console", "lib", "path", "url", "json", "async", "crypto_async", "child", "copying"],
  ...["regex", "assert"],
];
const FLAGS = [
  "-std=gnu11",
  "-D_GNU_SOURCE=",
  "-D_FILE_OFFSET_BITS=64",
  "-fno-math-errno",
  // scriptc's C reads one object through pointers of several types.
  "-fno-strict-aliasing",
  // A fused multiply and add would round differently from Node.
  "-ffp-contract=off",
  "-ffunction-sections",
  "-fdata-sections",
  `-ffile-prefix-map=${root}=`,
];
const RELEASE = ["-O2", "-DNDEBUG", "-fno-pie", "-fno-asynchronous-unwind-tables"];
const SANITIZED = ["-O0", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
// Without -fno-builtin, the compiler turns the allocation and memset in our calloc into a call of calloc.
export const OWN_FLAGS = ["-Wall", "-Wextra", "-fno-builtin"];

export async function run(compiler, args, cwd) {
  try {
    return (await promisify(execFile)(compiler, args, { cwd, maxBuffer: 1 << 26 })).stderr;
  } catch (error) {
    throw new Error(`${compiler} failed\n${error.stderr || error.message}`);
  }
}

export const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** `runtime` is the folder of scriptc's runtime, and `kind` the flags of one kind of build. */
export function flagsFor(runtime, kind) {
  const includes = [`-isystem${runtime}/src`, `-I${runtime}/vendor/quickjs-ng`];
  return [...FLAGS, ...kind, ...includes, `-ffile-prefix-map=${runtime}=scriptc`];
}

/** The runtime changes only with scriptc, so its objects are kept for each compiler and set of flags. */
export async function compileRuntime(compiler, flags, runtime, units) {
  const sources = [
    ...units.map((unit) => join(runtime, `src/scr_${unit}.c`)),
    ...["libregexp", "libunicode"].map((name) => join(runtime, `vendor/quickjs-ng/${name}.c`)),
  ];
  const recipe = [spawnSync(compiler, ["--version"]).stdout, compiler, ...flags, ...sources].join(" ");
  const folder = join(
    cacheFolder,
    "native",
    `runtime-${createHash("sha256").update(recipe).digest("hex").slice(0, 12)}`,
  );
  if (!existsSync(folder)) {
    const draft = mkdtempSync(`${folder}-`);
    await run(compiler, ["-c", "-w", ...flags, ...sources], draft);
    renameSync(draft, folder);
  }
  return filesIn(folder);
}

/** `sanitize` builds with ASan and UBSan. `symbols` keeps function names, for a profile. `quick` does not optimise. */
export async function compile(
  translated,
  output,
  { arch = process.arch, sanitize = false, symbols = false, quick = false } = {},
) {
  // The sanitizers do not work with musl.
  const musl = sanitize ? undefined : findMuslCompiler(arch);
  const compiler = musl ?? findCompiler(arch);
  if (compiler === undefined) throw new Error(`there is no C compiler for Linux on ${arch}`);
  const { runtime } = findScriptc();
  const flags = flagsFor(runtime, sanitize ? SANITIZED : [...RELEASE, ...(musl ? muslFlags(arch) : [])]);
  // ASan has to see every allocation, so it gets the real malloc and scriptc's cycle collector in place of memory.c.
  const units = [...RUNTIME_UNITS, ...(sanitize ? ["cycle"] : []), ...(musl ? ["musl"] : [])];
  const leftOut = [...(sanitize ? ["memory.c"] : []), ...(musl ? [] : ["short-copies.c"])];
  const isWanted = (name) => name.endsWith(".c") && !leftOut.includes(name);
  const own = filesIn(join(root, "src/native")).filter((path) => isWanted(basename(path)));

  // Most of the translated code runs once, so its size counts for more than its speed.
  const translatedLevel = quick || sanitize ? "-O0" : "-Os";
  const scratch = mkdtempSync(join(cacheFolder, "native", "objects-"));
  try {
    const [runtimeObjects, warnings] = await Promise.all([
      compileRuntime(compiler, sanitize ? flags : [...flags, "-O3"], runtime, units),
      run(compiler, ["-c", ...flags, ...OWN_FLAGS, `-DBUILD_ID="${buildId()}"`, ...own], scratch),
      run(compiler, ["-c", "-w", ...flags, translatedLevel, translated], scratch),
    ]);
    process.stderr.write(warnings);
    const inputs = [
      ...flags,
      ...filesIn(scratch),
      ...runtimeObjects,
      "-lm",
      "-no-pie",
      "-Wl,--gc-sections,--wrap=main",
      ...(musl ? ["-Wl,--wrap=memcpy,--wrap=memset"] : []),
    ];
    const linked = join(scratch, "program");
    const link = (...extra) => run(compiler, [...inputs, ...extra, "-o", linked]);
    if (sanitize) await link();
    else {
      // Loading shared libraries would be a fifth of a run. Not every system has a static C library, though.
      const linkRelease = (...extra) => link("-static", ...extra).catch(() => link(...extra));
      await linkRelease();
      requireAllocatorSafe(compiler, linked);
      if (!symbols) await linkRelease("-s");
    }
    mkdirSync(dirname(output), { recursive: true });
    placeProgram(linked, output);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
