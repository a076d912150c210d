import { type Context, readFirst, readShared } from "../../context/context.js";
import type { Mount } from "../../system/mount.js";
import { itemOf } from "../../text/lists.js";

const INTERNAL_IN_VAR_LIB = ["docker/", "containers/", "kubelet/", "snapd/"];
const MOUNTINFO_LINE = /^\d+ \d+ \S+ \S+ (\S+) .*? - (\S+) (\S+).*$/gm;

/** The kernel writes a space, a tab, a line break and a backslash in octal. */
function decodePath(path: string): string {
  if (!path.includes("\\")) return path;
  const decode = (part: string, index: number): string => {
    if (index === 0) return part;
    return /^[0-7]{3}/.test(part) ? String.fromCharCode(parseInt(part.slice(0, 3), 8)) + part.slice(3) : `\\${part}`;
  };
  return path.split("\\").map(decode).join("");
}

/** In the order they were mounted. Without `all`, those in the folders of the kernel and of containers are left out. */
export function readMounts(context: Context, all: boolean): Mount[] {
  const table = wholeTable(context);
  if (all) return parseTable(table, true);
  const mounts = context.mounts ?? parseTable(table, false);
  context.mounts = mounts;
  return mounts;
}

function parseTable(table: string, all: boolean): Mount[] {
  const mounts: Mount[] = [];
  const lines = table.split("\n");
  // For scriptc: a regular expression would be shorter, but in the native program it takes a twentieth of a run.
  for (let index = 0; index < lines.length; index++) {
    const line = itemOf(lines, index);
    const start = line.indexOf(" ") + 1;
    const end = line.indexOf(" ", start);
    const path = end < 0 ? "" : line.slice(start, end);
    if (path === "" || (!all && isInternal(path))) continue;
    const type = itemOf(line.split(" ", 3), 2).trim();
    mounts.push({ device: decodePath(line.slice(0, start - 1)), path: decodePath(path), type });
  }
  return mounts;
}

/** A line for each mount, which starts with its device, its path and its type. */
function wholeTable(context: Context): string {
  return (
    readShared(context, "/proc/self/mounts") ||
    readFirst(context, ["/proc/mounts", "/etc/mtab"]) ||
    readFirst(context, ["/proc/self/mountinfo", "/proc/1/mountinfo"]).replace(MOUNTINFO_LINE, "$3 $1 $2")
  );
}

/** No disk of the user's is mounted in these folders, and a host of containers has thousands of mounts there. */
function isInternal(path: string): boolean {
  if (path.startsWith("/sys/") || path.startsWith("/proc/") || path.startsWith("/dev/")) return true;
  if (path.startsWith("/run/")) return !path.startsWith("/run/media/") && path.includes("/", "/run/".length);
  if (path.startsWith("/var/lib/")) return INTERNAL_IN_VAR_LIB.some((name) => path.startsWith(`/var/lib/${name}`));
  return path.startsWith("/snap/") || path.startsWith("/var/snap/");
}
