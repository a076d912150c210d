import type { Context, Job } from "../../core/context/context.js";
import { outputOrEmpty, requireOutput } from "../../core/context/jobs.js";
import { localDisks } from "../../core/probes/shared/disks.js";
import { canHang } from "../../core/probes/shared/mount-kinds.js";
import type { Row } from "../../core/snapshot/row.js";
import type { Mount } from "../../core/system/mount.js";
import { stamp } from "../../core/system/system.js";
import { capture, lines, words } from "../../core/text/strings.js";
import { mountJob, parseMountOutput, tool, unixDisks } from "../bsd/unix.js";

// The mounts are cached until /Volumes changes, but no longer than this, as a few volumes are mounted elsewhere.
const MOUNTS_SECONDS = 3600;

/** The volumes of an APFS container, `/dev/disk3s1` and `/dev/disk3s5`, each report the space of all of it. */
function byContainer(mount: Mount): Mount {
  return mount.type === "apfs" ? { ...mount, device: capture(mount.device, /^(\/dev\/disk\d+)/) } : mount;
}

export function volumes(context: Context): Row<"disk_space">[] {
  // A path that the user names may lie on a share that was only just mounted, so the cached mounts will not do.
  if (context.request.disks.length > 0) return unixDisks(context);
  const changes = `${context.boot} ${stamp(context.system, "/Volumes")} ${context.system.list("/Volumes").join("/")}`;
  const cached = (job: Job): Job => ({ ...job, stamp: changes, seconds: MOUNTS_SECONDS });
  const mounts = parseMountOutput(requireOutput(context, cached(mountJob(context))));
  // The volumes that Finder hides are the system's own.
  const others = mounts.filter((mount) => mount.path !== "/" && !canHang(mount) && !mount.options.includes("nobrowse"));
  const attached =
    others.length > 0 ? outputOrEmpty(context, cached({ ...tool(context, "hdiutil", "info"), keep: "^/dev/" })) : "";
  const images = lines(attached).map((line) => words(line)[0]);
  // Disk images are left out. In case hdiutil did not answer, so is any read-only volume in one of Apple's formats.
  const disks = others.filter(
    ({ device, type, options }) =>
      !images.includes(device) && !(/^(?:hfs|apfs)$/.test(type) && options.includes("read-only")),
  );
  const shown = mounts.filter((mount) => mount.path === "/" || canHang(mount) || disks.includes(mount));
  return localDisks(context, shown.map(byContainer));
}
