// Builds native programs for installs and packages. TSFETCH_NATIVE=skip builds none, and TSFETCH_NATIVE=require makes
// a failure fatal, as a release needs.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OTHER_PLATFORM } from "../install/notice.mjs";
import { placeProgram } from "../install/place.mjs";
import { buildId, isOfThisBuild, root, shippedPath, windowsProgramPath } from "../project.mjs";
import { compile } from "./compile.mjs";
import { findCompiler } from "./compilers.mjs";
import { nativeNotices, windowsNotices } from "./notices.mjs";
import { findScriptc } from "./scriptc.mjs";
import { translate } from "./translate.mjs";
import { compileForWindows } from "./windows.mjs";

/** The ELF header's number for each processor. */
const MACHINES = { x64: 62, arm64: 183 };
const PT_INTERP = 3;

function isCurrent(path, arch) {
  if (!existsSync(path)) return false;
  const bytes = readFileSync(path);
  // The section headers come last, so a program that was cut short lacks them.
  const isWhole = () => bytes.readUInt32LE(40) + bytes.readUInt16LE(58) * bytes.readUInt16LE(60) <= bytes.length;
  return bytes.includes(buildId()) && bytes.readUInt16LE(18) === MACHINES[arch] && isWhole();
}

/** Whether a 64-bit ELF program runs without a dynamic loader, and so on any distribution. */
export function isStatic(path) {
  const bytes = readFileSync(path);
  const [first, size, length] = [bytes.readUInt32LE(32), bytes.readUInt16LE(54), bytes.readUInt16LE(56)];
  return !Array.from({ length }, (_, index) => bytes.readUInt32LE(first + index * size)).includes(PT_INTERP);
}

let translated;

/** Builds dist/tsfetch-linux-ARCH. A quick or profiling build never gets that name, so `npm pack` can reuse the file. */
async function build(arch) {
  // Checked first, so that scriptc is not fetched in vain.
  if (findCompiler(arch) === undefined) throw new Error(`there is no C compiler for ${arch}`);
  translated ??= translate("src/native/main.ts");
  await compile(translated, shippedPath(arch), { arch });
  writeNotices();
}

function writeNotices() {
  writeFileSync(join(root, "dist", "NOTICES-native.txt"), nativeNotices(findScriptc().runtime));
}

/** Leaves an up-to-date dist/tsfetch-native.exe, or throws. */
export async function provideForWindows() {
  if (isOfThisBuild(windowsProgramPath)) return;
  rmSync(windowsProgramPath, { force: true });
  if (process.env.TSFETCH_NATIVE === "skip") throw new Error("TSFETCH_NATIVE=skip is set");
  await compileForWindows(windowsProgramPath);
  writeNotices();
  writeFileSync(join(root, "dist", "NOTICES-windows.txt"), windowsNotices());
}

/** Leaves an up-to-date program at this path, or throws. */
export async function provide(path, arch) {
  if (process.platform !== "linux") throw new Error(OTHER_PLATFORM);
  if (isCurrent(path, arch)) return;
  if (!isCurrent(shippedPath(arch), arch)) await build(arch);
  if (path !== shippedPath(arch)) placeProgram(shippedPath(arch), path);
}

/** Returns the reason, in a few words, if there is no program at this path afterwards. */
export async function tryToProvide(path, arch) {
  const setting = process.env.TSFETCH_NATIVE;
  try {
    if (setting === "skip" && !isCurrent(path, arch)) throw new Error("TSFETCH_NATIVE=skip is set");
    await provide(path, arch);
    if (setting === "require" && !isStatic(path)) throw new Error(`there is no static C library for ${arch}`);
    return undefined;
  } catch (error) {
    if (setting === "require" && process.platform === "linux") throw error;
    // A program from an earlier build would hand every run over to Node, so it is removed.
    for (const each of [path, shippedPath(arch)]) if (!isCurrent(each, arch)) rmSync(each, { force: true });
    return error.message.split("\n")[0];
  }
}
