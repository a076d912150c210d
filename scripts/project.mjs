import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
/** Whether this is the temporary clone in which npm builds a git install. */
export const isGitInstall = basename(root).startsWith("git-clone");
export const launcher = join(root, "bin", "tsfetch.cjs");
/** Holds the `buildId` of the last complete build of the bundles. */
export const bundlesIdPath = join(root, "dist", "bundles-id.txt");
export const nativePath = join(root, "dist", "tsfetch-native");
/** The processors, as Node names them, that the packed package holds a program for. */
export const SHIPPED_ARCHES = ["x64", "arm64"];
export const shippedPath = (arch) => join(root, "dist", `tsfetch-linux-${arch}`);
export const windowsProgramPath = join(root, "dist", "tsfetch-native.exe");
export const archivePath = join(root, "dist", "bin", `tsfetch-${manifest.version}-linux-${process.arch}.tar.gz`);
export const debPath = join(root, "dist", "bin", `tsfetch-${manifest.version}-linux-${process.arch}.deb`);

/** Changes with anything that could change what the bundles or the native program do. */
export function buildId() {
  const sources = readdirSync(join(root, "src"), { recursive: true }).filter((file) => /\.(?:ts|c|h)$/.test(file));
  const files = [
    // A build on Windows has to come to the same id as the native program that was cross-built for it.
    ...sources
      .map((file) => file.replaceAll("\\", "/"))
      .sort()
      .map((file) => join("src", file)),
    "package.json",
    "package-lock.json",
    "scripts/build.mjs",
    "scripts/build/unicode-tables.mjs",
    "scripts/toolchain/package-lock.json",
    "scripts/native/allocator-guard.mjs",
    "scripts/native/translate.mjs",
    "scripts/native/trim.mjs",
    "scripts/native/compile.mjs",
    "scripts/native/compilers.mjs",
    "scripts/native/windows.mjs",
  ];
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(join(root, file)));
  return hash.digest("hex").slice(0, 12);
}

export function executablePath(platform = process.platform, arch = process.arch) {
  const name = { darwin: "macos", win32: "windows" }[platform] ?? platform;
  return join(root, "dist", "bin", `tsfetch-${name}-${arch}${platform === "win32" ? ".exe" : ""}`);
}

export function onPath(program) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

/** Whether a file, such as the native program, was built from the source as it is now. */
export const isOfThisBuild = (path) => existsSync(path) && readFileSync(path).includes(buildId());
