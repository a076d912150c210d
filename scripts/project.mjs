import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
/** Whether this is the temporary clone in which npm builds a git install. */
export const isGitInstall = basename(root).startsWith("git-clone");
export const launcher = join(root, "bin", "tsfetch.cjs");
export const nativePath = join(root, "dist", "tsfetch-native");
/** The processors, as Node names them, that the packed package holds a program for. */
export const SHIPPED_ARCHES = ["x64", "arm64"];
export const shippedPath = (arch) => join(root, "dist", `tsfetch-linux-${arch}`);
export const archivePath = join(root, "dist", "bin", `tsfetch-${manifest.version}-linux-${process.arch}.tar.gz`);
export const debPath = join(root, "dist", "bin", `tsfetch-${manifest.version}-linux-${process.arch}.deb`);

/** Changes with anything that could change what the bundles or the native program do. */
export function buildId() {
  const sources = readdirSync(join(root, "src"), { recursive: true }).filter((file) => /\.(?:ts|c)$/.test(file));
  const files = [
    ...sources.sort().map((file) => join("src", file)),
    "package.json",
    "package-lock.json",
    "scripts/build.mjs",
    "scripts/native/translate.mjs",
    "scripts/native/trim.mjs",
    "scripts/native/compile.mjs",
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

/** A program left from an earlier build would run other code, and push this build's runs out of the cache. */
export const isOfThisBuild = (program) => existsSync(program) && readFileSync(program).includes(buildId());
