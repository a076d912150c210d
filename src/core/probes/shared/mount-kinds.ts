import type { Mount } from "../../system/mount.js";
import { folderOf } from "../../system/paths.js";

// The file systems that the kernel serves itself, from memory or from a local disk. Any other may depend on a server or
// a daemon. For scriptc: this is one text, with a space around each name, as an array would be built at every start.
const KERNEL_TYPES =
  " ext4 tmpfs btrfs xfs vfat overlay zfs f2fs bcachefs ext2 ext3 jfs reiserfs nilfs2 exfat ntfs ntfs3 msdos hfs hfsplus \
ubifs jffs2 yaffs2 ecryptfs aufs squashfs erofs cramfs iso9660 udf ramfs rootfs devtmpfs proc sysfs devpts cgroup cgroup2 \
securityfs debugfs tracefs configfs pstore bpf mqueue hugetlbfs nsfs fusectl binfmt_misc selinuxfs wslfs lxfs \
apfs ufs ffs mfs msdosfs ext2fs cd9660 hammer hammer2 nullfs devfs procfs fdescfs kernfs ptyfs ";

/** True unless the file system is known to need no server or daemon. Asking such a one anything may never return. */
export function canHang(mount: Mount): boolean {
  // The root of a rootless container. Every program in it, this one included, has just been read from there.
  if (mount.type === "fuse.fuse-overlayfs" && mount.path === "/") return false;
  return !KERNEL_TYPES.includes(` ${mount.type} `);
}

/** The mounts that can hang, by path. One that a local file system has since been mounted over is left out. */
export function slowMounts(mounts: Mount[]): Map<string, Mount> {
  const slow = new Map<string, Mount>();
  for (const mount of mounts) {
    if (canHang(mount)) slow.set(mount.path, mount);
    else slow.delete(mount.path);
  }
  return slow;
}

/** Those of the slow mounts that the way to a path leads through, the path itself included. */
export function slowMountsOnWayTo(slow: Map<string, Mount>, path: string): Mount[] {
  const found: Mount[] = [];
  if (slow.size === 0) return found;
  for (let step = path; step !== "" && step !== "/"; step = folderOf(step)) {
    const mount = slow.get(step);
    if (mount !== undefined) found.push(mount);
  }
  const root = slow.get("/");
  if (root !== undefined) found.push(root);
  return found;
}
