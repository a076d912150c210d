// Provides the addon through which tsfetch calls Windows. It is tsfetch's own where clang can build that, and
// otherwise koffi, which does the same but is a hundred times the size and slower to load.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../project.mjs";
import { cacheFolder, tool } from "../toolchain.mjs";

const SOURCE = join(root, "src/platforms/windows/win32/call.c");
const TARGETS = { x64: "x86_64-pc-windows-msvc", arm64: "aarch64-pc-windows-msvc" };
const IMPORTS = "LIBRARY kernel32.dll\nEXPORTS\nGetModuleHandleW\nLoadLibraryExW\nGetProcAddress\n";

const addonPath = (arch) => join(root, "dist", `win32-${arch}.node`);

/** Needs clang and lld. */
function compileAddon(arch) {
  const cwd = join(cacheFolder, `win32-${arch}`);
  const run = (program, ...args) => execFileSync(program, args, { cwd, stdio: "pipe" });
  for (const folder of [cwd, join(root, "dist")]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(cwd, "kernel32.def"), IMPORTS);
  run(
    "clang",
    `--target=${TARGETS[arch]}`,
    "-O2",
    "-Wall",
    "-ffreestanding",
    "-fno-stack-protector",
    "-c",
    SOURCE,
    "-ocall.o",
  );
  run("lld-link", `-machine:${arch}`, "-def:kernel32.def", "-out:kernel32.lib");
  run("lld-link", "-dll", "-noentry", "-nodefaultlib", "-Brepro", "call.o", "kernel32.lib", "-out:win32.node");
  copyFileSync(join(cwd, "win32.node"), addonPath(arch));
  return addonPath(arch);
}

/** With TSFETCH_NATIVE=require, as for a release, only tsfetch's own will do. */
export function provideAddon(arch) {
  try {
    return compileAddon(arch);
  } catch (error) {
    if (process.env.TSFETCH_NATIVE === "require") throw error;
    copyFileSync(tool(`windows-koffi-${arch}`), addonPath(arch));
    return addonPath(arch);
  }
}
