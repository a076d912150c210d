// Compiles a TypeScript entry point ahead of time with scriptc, linking the C in src/native.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { buildId, root } from "./project.mjs";
import { cacheFolder, tool } from "./toolchain.mjs";

const source = join(root, "src", "native");
const scratch = join(cacheFolder, "native");
const C_FILES = ["system", "hand-over", "memory"];
// A fused multiply and add would round a file's time otherwise than Node does; built-ins would have calloc call itself.
const C_FLAGS = ["-O2", "-Wall", "-Wextra", "-fPIE", "-ffp-contract=off", "-fno-builtin"];
const TYPES = { string: "string", number: "f64", boolean: "bool", void: "void", Uint8Array: "bytes" };

function fail(message) {
  console.error(message);
  process.exit(1);
}

function ffiFunction([, name, parameters, result]) {
  const received = parameters.match(/: \(\w+: (\w+)\) => void/)?.[1];
  const context = { context: "receive" };
  const callback = { id: "receive", params: [TYPES[received], context], returns: "void", lifetime: "call" };
  const plain = [...parameters.matchAll(/: (\w+)/g)].map(([, type]) => TYPES[type]);
  return { name, symbol: name, params: received ? [{ callback }, context] : plain, returns: TYPES[result] };
}

/** Any byte can stand in a C string as an octal escape. */
function cString(text) {
  return `"${[...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("")}"`;
}

export function compile(entry, output) {
  if (process.platform !== "linux") fail("The native program is for Linux.");
  const clang = ["clang-19", "clang"].find((name) => spawnSync(name, ["--version"]).status === 0);
  if (clang === undefined) fail("The native build needs clang: on Debian 12, apt install clang-19");
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });

  // Loading shared libraries would be a fifth of a run. Not every system has a static C library, though.
  const linker = join(scratch, "link");
  writeFileSync(linker, `#!/bin/sh\n${clang} -static "$@" 2>/dev/null || exec ${clang} "$@"\n`, { mode: 0o755 });
  const node = tool("node24");
  const env = { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}`, SCRIPTC_LINKER: linker };
  const run = (program, ...args) => {
    const { status } = spawnSync(program, args, { cwd: scratch, env, stdio: ["ignore", "ignore", "inherit"] });
    if (status !== 0) fail(`${entry} could not be compiled.`);
  };

  const constants = { BUILD_ID: buildId(), BUILT_NODE: process.execPath, BUILT_CHECKOUT: resolve(root) };
  const defines = Object.entries(constants).map(([name, value]) => `-D${name}=${cString(value)}`);
  run(clang, "-c", ...C_FLAGS, ...defines, ...C_FILES.map((name) => join(source, `${name}.c`)));

  const declared = readFileSync(join(source, "libc.ts"), "utf8").matchAll(/declare function (\w+)\((.*)\): (\w+);/g);
  const libraries = C_FILES.map((name) => `${name}.o`);
  writeFileSync(
    join(scratch, "ffi.json"),
    JSON.stringify({ ffi_format: 3, functions: [...declared].map(ffiFunction), libraries }),
  );
  run(node, tool("scriptc"), "build", join(root, entry), "--ffi", "ffi.json", "--strip", "-o", "program");
  renameSync(join(scratch, "program"), output);
}
