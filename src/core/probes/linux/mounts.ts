import { type Context, readFirst } from "../../context/context.js";
import { itemAt } from "../../text/strings.js";
import type { Mount } from "../shared/disks.js";

// A host of containers has thousands of these. They are passed over by the pattern, without being taken apart.
const MOUNT_LINE =
  /^(\S+) (?!\/(?:proc|sys|dev|snap|var\/snap|var\/lib\/(?:docker|containers|kubelet|snapd)|run\/(?!media\/)[^/ ]+)\/)(\S+) (\S+).*/gm;
const ANY_MOUNT_LINE = /^(\S+) (\S+) (\S+).*/gm;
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
  for (const match of table.matchAll(all ? ANY_MOUNT_LINE : MOUNT_LINE)) {
    const parts = [match[1] ?? "", match[2] ?? "", match[3] ?? ""];
    mounts.push({ device: decodePath(itemAt(parts, 0)), path: decodePath(itemAt(parts, 1)), type: itemAt(parts, 2) });
  }
  return mounts;
}
