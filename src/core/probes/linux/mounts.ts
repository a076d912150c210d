import { type Context, readFirst } from "../../context/context.js";
import { itemAt } from "../../text/strings.js";
import type { Mount } from "../shared/disks.js";

// A host of containers has thousands of mounts in these.
const NOT_FOR_USERS = ["/proc/", "/sys/", "/dev/", "/snap/", "/var/snap/"];
const IN_VAR_LIB = ["docker/", "containers/", "kubelet/", "snapd/"];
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
  const table =
    readFirst(context, ["/proc/self/mounts", "/proc/mounts", "/etc/mtab"]) ||
    readFirst(context, ["/proc/self/mountinfo", "/proc/1/mountinfo"]).replace(MOUNTINFO_LINE, "$3 $1 $2");
  const mounts: Mount[] = [];
  // A pattern would be shorter, but natively it takes a twentieth of a run.
  for (const line of table.split("\n")) {
    const parts = line.split(" ", 3);
    const path = itemAt(parts, 1);
    if (parts.length < 3 || path === "" || (!all && isInternal(path))) continue;
    mounts.push({ device: decodePath(itemAt(parts, 0)), path: decodePath(path), type: itemAt(parts, 2).trim() });
  }
  return mounts;
}

function isInternal(path: string): boolean {
  if (path.startsWith("/run/")) return !path.startsWith("/run/media/") && path.includes("/", "/run/".length);
  if (path.startsWith("/var/lib/")) return IN_VAR_LIB.some((name) => path.startsWith(`/var/lib/${name}`));
  return NOT_FOR_USERS.some((folder) => path.startsWith(folder));
}
