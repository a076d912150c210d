import type { LinuxReadout } from "../context/probe.js";
import { readMounts } from "../probes/linux/mounts.js";
import { isAndroid } from "../probes/linux/os-release.js";
import { diskRow, localDisks, namedDisks } from "../probes/shared/disks.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { usageText } from "../snapshot/units.js";
import { withDetail } from "../text/strings.js";

export const diskSpace: LinuxReadout = {
  id: "disk_space",
  label: "Disk Space",
  description: "Space in use on each local disk, or on those named",
  rows: "many",
  fields: { mount: "path", filesystem: "text", used: "bytes", total: "bytes", available: "bytes", percent: "percent" },
  text(fields, wording) {
    const mount = textField(fields, "mount");
    const sizes = usageText(fields, wording.diskSpacePercentage, wording);
    if (sizes === "") return withDetail(mount, textField(fields, "filesystem"));
    if (wording.brief === true) return `${sizes} ${mount}`.trim();
    return mount === "" || mount === "/" ? sizes : `${sizes} on ${mount}`;
  },
  linux(context): Fields[] {
    const named = context.request.disks.length > 0;
    const mounts = readMounts(context, named);
    if (named) return namedDisks(context, mounts);
    // All the rest of a phone is read-only partitions of the system.
    if (isAndroid(context)) return [diskRow("/data", "", context.system.diskUsage("/data"))];
    if (mounts.length > 0) return localDisks(context, mounts);
    // A chroot or a mounted disk has no table of mounts.
    const root = context.system.diskUsage("/");
    if (root === undefined) throw new Error("/proc/mounts cannot be read");
    return [diskRow("/", "", root)];
  },
};
