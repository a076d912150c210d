import { isAbsolute } from "./folders.js";
import type { System } from "./system.js";

const MAX_LINKS = 40;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.length - baseName(path).length - 1));
}

export function isInside(path: string, folder: string): boolean {
  return folder === "/" || path === folder || path.startsWith(`${folder}/`);
}

/** Follows every symlink in a POSIX path, never climbing above `/`. Undefined if the links form a loop. */
export function resolveLinks(path: string, readLink: (path: string) => string | undefined): string | undefined {
  let resolved = "";
  let rest = path.split("/");
  let links = 0;
  while (rest.length > 0) {
    const name = rest.shift() ?? "";
    if (name === "..") resolved = resolved.slice(0, Math.max(0, resolved.lastIndexOf("/")));
    if (name === "" || name === "." || name === "..") continue;
    const target = readLink(`${resolved}/${name}`);
    if (target === undefined) {
      resolved = `${resolved}/${name}`;
      continue;
    }
    links++;
    if (links > MAX_LINKS) return undefined;
    if (target.startsWith("/")) resolved = "";
    rest = target.split("/").concat(rest);
  }
  return resolved === "" ? "/" : resolved;
}

/** Searches only the absolute entries of PATH, so that a program in the working directory is never picked up. */
export function findProgram(system: System, name: string): string | undefined {
  const windows = system.platform === "windows";
  const endings = windows && !name.includes(".") ? [".exe", ".com"] : [""];
  for (const folder of (system.env("PATH") ?? "").split(windows ? ";" : ":")) {
    if (!isAbsolute(folder)) continue;
    for (const ending of endings) {
      const path = `${folder}${windows ? "\\" : "/"}${name}${ending}`;
      if (system.stat(path)?.kind === "file") return path;
    }
  }
  return undefined;
}
