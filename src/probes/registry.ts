import type { Readout } from "./readout.js";
import { backlight } from "./readouts/backlight.js";
import { battery } from "./readouts/battery.js";
import { cpu } from "./readouts/cpu.js";
import { cpuLoad } from "./readouts/cpu-load.js";
import { de } from "./readouts/de.js";
import { diskSpace } from "./readouts/disk-space.js";
import { distro } from "./readouts/distro.js";
import { gpu } from "./readouts/gpu.js";
import { host } from "./readouts/host.js";
import { kernel } from "./readouts/kernel.js";
import { localIp } from "./readouts/local-ip.js";
import { locale } from "./readouts/locale.js";
import { machine } from "./readouts/machine.js";
import { memory } from "./readouts/memory.js";
import { os } from "./readouts/os.js";
import { packages } from "./readouts/packages.js";
import { resolution } from "./readouts/resolution.js";
import { shell } from "./readouts/shell.js";
import { swap } from "./readouts/swap.js";
import { terminal } from "./readouts/terminal.js";
import { uptime } from "./readouts/uptime.js";
import { wm } from "./readouts/wm.js";

/** Shown by default, in this order. */
export const CORE_READOUTS: Readout[] = [
  host,
  machine,
  kernel,
  distro,
  os,
  de,
  wm,
  packages,
  shell,
  terminal,
  localIp,
  backlight,
  resolution,
  uptime,
  cpu,
  cpuLoad,
  memory,
  battery,
  gpu,
  diskSpace,
  swap,
  locale,
];

export const READOUTS: Readout[] = [...CORE_READOUTS];

export function findReadout(id: string): Readout | undefined {
  return READOUTS.find((readout) => readout.id === id);
}
