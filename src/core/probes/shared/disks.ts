import { type Context, orMissing } from "../../context/context.js";
import { keptFor, outputOrEmpty, workerTask } from "../../context/jobs.js";
import type { Row } from "../../snapshot/row.js";
import { percentOf } from "../../snapshot/units.js";
import type { Mount } from "../../system/mount.js";
import { isInside, resolveLinks } from "../../system/paths.js";
import type { DiskUsage } from "../../system/system.js";
import { capture, itemAt, words } from "../../text/strings.js";
import { canHang, slowMounts, slowMountsOnWayTo } from "./mount-kinds.js";

const IMAGE_TYPES = ["squashfs", "erofs", "iso9660", "udf", "cd9660"];
const MAX_DATASETS = 64;

/** macOS 13 serves FAT, exFAT and NTFS through `lifs`, from a device such as `exfat://disk5s1/CARD`. Empty for others. */
function formatBehindLifs(mount: Mount): string {
  return mount.type === "lifs" ? capture(mount.device, /^(\w+):\/\/disk\d/) : "";
}

function isDisk(mount: Mount): boolean {
  // An image is always full, even where it is the root, as on atomic and live systems.
  if (IMAGE_TYPES.includes(mount.type) || mount.device === "composefs") return false;
  if (mount.path === "/") return mount.type !== "rootfs";
  if (mount.type === "zfs" || formatBehindLifs(mount) !== "") return true;
  // Many FUSE file systems give /dev/fuse as their device.
  return (
    mount.device.startsWith("/dev/") && !mount.device.startsWith("/dev/loop") && !mount.device.startsWith("/dev/fuse")
  );
}

/** What the mounts that share their space have in common: a device, or a ZFS pool. */
function storageOf(mount: Mount): string {
  return mount.type === "zfs" ? itemAt(mount.device.split("/"), 0) : mount.device;
}

export function diskRow(path: string, type: string, usage: DiskUsage | undefined): Row<"disk_space"> {
  if (usage === undefined) return { mount: path, filesystem: type };
  const used = usage.total - usage.free;
  const percent = percentOf(used, usage.total);
  return { mount: path, filesystem: type, used, total: usage.total, available: usage.available, percent };
}

/** Each dataset of a ZFS pool reports only its own used space, but the free space of the whole pool. */
function poolUsage(context: Context, datasets: Mount[]): DiskUsage | undefined {
  let used = 0;
  let available = -1;
  const seen: string[] = [];
  for (const dataset of datasets.slice(0, MAX_DATASETS)) {
    const usage = seen.includes(dataset.device) ? undefined : context.system.diskUsage(dataset.path);
    seen.push(dataset.device);
    if (usage === undefined) continue;
    used += usage.total - usage.free;
    available = Math.max(available, usage.available);
  }
  return available < 0 ? undefined : { total: used + available, free: available, available };
}

/** Lowest for the path to name a disk by. An atomic system also mounts its disk on /etc and /usr, which would mislead. */
function pathRank(mount: Mount): number {
  return mount.path.length + (mount.path === "/etc" || mount.path === "/usr" ? 100 : 0);
}

/** One row for each local device or pool, under its shortest path. */
export function localDisks(context: Context, mounts: Mount[]): Row<"disk_space">[] {
  const slow = slowMounts(mounts);
  const devices = new Map<string, Mount[]>();
  for (const mount of mounts) {
    if (!isDisk(mount) || isBehindSlowMount(slow, mount)) continue;
    const group = devices.get(storageOf(mount)) ?? [];
    group.push(mount);
    devices.set(storageOf(mount), group);
  }
  const rows: Row<"disk_space">[] = [];
  for (const group of devices.values()) {
    group.sort((a, b) => pathRank(a) - pathRank(b));
    const first = group.find((mount) => !isSingleFile(context, mount));
    if (first === undefined) continue;
    const usage = usageOf(context, first, group);
    if (context.system.live && (usage === undefined || usage.total === 0)) continue;
    const row = diskRow(first.path, formatBehindLifs(first) || first.type, usage);
    if (first.path === "/") rows.unshift(row);
    else rows.push(row);
  }
  return orMissing(rows, "no local disk is mounted");
}

/** Whether another mount that can hang lies over this one, or on the way to it. The root and automounters do not count. */
function isBehindSlowMount(slow: Map<string, Mount>, mount: Mount): boolean {
  return slowMountsOnWayTo(slow, mount.path).some((other) =>
    other.path === mount.path ? other.device !== mount.device : other.path !== "/" && other.type !== "autofs",
  );
}

/** Containers have single files, such as /etc/hosts, mounted from the host's disk. */
function isSingleFile(context: Context, mount: Mount): boolean {
  return mount.path !== "/" && !canHang(mount) && context.system.stat(mount.path)?.kind === "file";
}

function usageOf(context: Context, mount: Mount, sameStorage: Mount[]): DiskUsage | undefined {
  if (canHang(mount)) return usageFromWorker(context, mount.path, 0);
  return mount.type === "zfs" ? poolUsage(context, sameStorage) : context.system.diskUsage(mount.path);
}

function mountHolding(mounts: Mount[], path: string): Mount | undefined {
  let holder: Mount | undefined;
  for (const mount of mounts) {
    if (isInside(path, mount.path) && (holder === undefined || mount.path.length >= holder.path.length)) holder = mount;
  }
  return holder;
}

/** Asks in a child process, which can be killed at the deadline. The answer is kept for `seconds`. */
export function usageFromWorker(context: Context, path: string, seconds: number): DiskUsage | undefined {
  const numbers = words(outputOrEmpty(context, keptFor(workerTask(["statfs", path]), seconds)));
  if (numbers.length !== 3) return undefined;
  return { total: Number(itemAt(numbers, 0)), free: Number(itemAt(numbers, 1)), available: Number(itemAt(numbers, 2)) };
}

/** The disks that hold the paths which the user named, whatever their kind. */
export function namedDisks(context: Context, mounts: Mount[]): Row<"disk_space">[] {
  const slow = slowMounts(mounts);
  const isSlow = (path: string): boolean => slowMountsOnWayTo(slow, path).length > 0;
  const rows: Row<"disk_space">[] = [];
  for (const named of context.request.disks) {
    const absolute = named.startsWith("/") ? named : `${context.system.env("PWD") ?? ""}/${named}`;
    const path =
      resolveLinks(absolute, (step) => (isSlow(step) ? undefined : context.system.readLink(step))) ?? absolute;
    const mount = mountHolding(mounts, path);
    let usage = isSlow(path) ? usageFromWorker(context, path, 0) : context.system.diskUsage(path);
    // A pool's top dataset seldom holds anything itself, and stands for the pool.
    if (usage !== undefined && mount !== undefined && mount.type === "zfs" && !mount.device.includes("/")) {
      const pool = mount.device;
      const isInPool = (each: Mount): boolean => each.type === "zfs" && storageOf(each) === pool && !isSlow(each.path);
      usage =
        poolUsage(
          context,
          mounts.filter((each) => isInPool(each)),
        ) ?? usage;
    }
    if (usage === undefined && (context.system.live || mount?.path !== path)) continue;
    rows.push(diskRow(mount?.path ?? path, mount?.type ?? "", usage));
  }
  return orMissing(rows, `${context.request.disks.join(", ")}: not there, or no answer by the deadline`);
}
