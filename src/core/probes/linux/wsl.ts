// What WSL hides from Linux, or adds to it. Windows' drives and programs are served from outside and can be slow, so
// nothing here touches them in this process.

import { type Context, readShared, readText } from "../../context/context.js";
import { keptFor, requireOutput } from "../../context/jobs.js";
import { scriptJob } from "../../context/slow-files.js";
import type { Row } from "../../snapshot/row.js";
import type { Mount } from "../../system/mount.js";
import { itemAt, lines, versionIn } from "../../text/strings.js";
import { gpuFields } from "../known/gpu-name.js";
import { diskRow, usageFromWorker } from "../shared/disks.js";
import { wslName } from "./environment.js";
import { readMounts } from "./mounts.js";

const DRIVE_SECONDS = 600;
// WSL boots anew for nearly every first window, so an answer that lasted only until the next boot would never be used.
const GPU_SECONDS = 7 * 86400;

/**
 * Prints a line for each adapter, with its device's id before a bar. `$1` is the folder of drive C. Where Windows programs
 * may not be run, NVIDIA's tool, which WSL mounts from the driver, still names that maker's cards.
 */
const LIST_ADAPTERS = `query='Get-CimInstance Win32_VideoController | ForEach-Object { $_.PNPDeviceID + [char]124 + $_.Name }'
for program in "$1/Windows/System32/WindowsPowerShell/v1.0/powershell.exe" powershell.exe; do
"$program" -NoProfile -NonInteractive -Command "$query" </dev/null && exit; done
/usr/lib/wsl/lib/nvidia-smi --query-gpu=name --format=csv,noheader`;

/** A whole drive is mounted under its letter, as /mnt/c or /c. */
function isWindowsDrive(mount: Mount): boolean {
  const isShared = mount.type === "9p" || mount.type === "drvfs" || mount.type === "virtiofs";
  return isShared && mount.path.charAt(mount.path.length - 2) === "/";
}

/** WSLg and Docker Desktop mount disks of their own in every distribution. */
export function isWslPlumbing(mount: Mount): boolean {
  const { path } = mount;
  return path.includes("/wslg/") || path.includes("/wsl/docker-desktop") || path.includes("/wsl/rancher-desktop");
}

/** A drive may be asleep or on the network, so each is asked by a job, whose answer is kept for a while. */
export function windowsDrives(context: Context, mounts: Mount[]): Row<"disk_space">[] {
  const rows: Row<"disk_space">[] = [];
  for (const drive of mounts.filter((mount) => isWindowsDrive(mount))) {
    const usage = usageFromWorker(context, drive.path, DRIVE_SECONDS);
    if (usage !== undefined || !context.system.live) rows.push(diskRow(drive.path, drive.type, usage));
  }
  return rows;
}

/** Linux sees each card only as Microsoft's "Basic Render Driver", so Windows is asked for their names. */
export function windowsGpus(context: Context): Row<"gpu">[] {
  const driveC = readMounts(context, false).find((mount) => isWindowsDrive(mount) && mount.path.endsWith("/c"));
  const job = scriptJob(context.system, LIST_ADAPTERS, [driveC?.path ?? "/mnt/c"]);
  const listed = requireOutput(context, keptFor({ ...job, label: "asking Windows for its GPUs" }, GPU_SECONDS));
  // The displays of remote desktops and docks are adapters too, but on no hardware bus.
  const cards = lines(listed).filter((line) => !line.includes("|") || /^(?:PCI|ACPI)\\/i.test(line));
  const rows: Row<"gpu">[] = [];
  for (let index = 0; index < cards.length; index++) {
    const name = itemAt(itemAt(cards, index).split("|"), -1);
    if (name !== "" && !name.includes("Microsoft")) rows.push(gpuFields("", name));
  }
  return rows;
}

/** The file starts as `WSLg ( x86_64 ): 1.0.65+3.Branch.main`. */
export function wslgVersion(context: Context): string {
  const first = itemAt(lines(readText(context, "/mnt/wslg/versions.txt")), 0);
  return first.startsWith("WSLg") ? versionIn(first) : "";
}

/** The text of /proc/loadavg. WSL 1 keeps no averages, and always gives the same three numbers. */
export function loadAverages(context: Context): string {
  const text = readShared(context, "/proc/loadavg");
  if (text.startsWith("0.52 0.58 0.59") && wslName(context) === "WSL 1")
    throw new Error("WSL 1 does not measure the load");
  return text;
}
