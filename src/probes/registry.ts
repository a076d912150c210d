import type { Readout } from "./readout.js";
import { backlight } from "./readouts/backlight.js";
import { battery } from "./readouts/battery.js";
import { bios } from "./readouts/bios.js";
import { board } from "./readouts/board.js";
import { chassis } from "./readouts/chassis.js";
import { cpu } from "./readouts/cpu.js";
import { cpuLoad } from "./readouts/cpu-load.js";
import { cursor } from "./readouts/cursor.js";
import { datetime } from "./readouts/datetime.js";
import { de } from "./readouts/de.js";
import { diskSpace } from "./readouts/disk-space.js";
import { distro } from "./readouts/distro.js";
import { dns } from "./readouts/dns.js";
import { editor } from "./readouts/editor.js";
import { font } from "./readouts/font.js";
import { gpu } from "./readouts/gpu.js";
import { host } from "./readouts/host.js";
import { icons } from "./readouts/icons.js";
import { init } from "./readouts/init.js";
import { kernel } from "./readouts/kernel.js";
import { loadAverage } from "./readouts/load-average.js";
import { localIp } from "./readouts/local-ip.js";
import { locale } from "./readouts/locale.js";
import { machine } from "./readouts/machine.js";
import { memory } from "./readouts/memory.js";
import { os } from "./readouts/os.js";
import { packages } from "./readouts/packages.js";
import { powerAdapter } from "./readouts/power-adapter.js";
import { processes } from "./readouts/processes.js";
import { resolution } from "./readouts/resolution.js";
import { shell } from "./readouts/shell.js";
import { swap } from "./readouts/swap.js";
import { temperature } from "./readouts/temperature.js";
import { terminal } from "./readouts/terminal.js";
import { terminalFont } from "./readouts/terminal-font.js";
import { terminalSize } from "./readouts/terminal-size.js";
import { theme } from "./readouts/theme.js";
import { uptime } from "./readouts/uptime.js";
import { users } from "./readouts/users.js";
import { virtualization } from "./readouts/virtualization.js";
import { wifi } from "./readouts/wifi.js";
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

export const READOUTS: Readout[] = [
  ...CORE_READOUTS,
  bios,
  board,
  chassis,
  init,
  virtualization,
  processes,
  users,
  loadAverage,
  temperature,
  wifi,
  dns,
  editor,
  theme,
  icons,
  font,
  cursor,
  terminalFont,
  terminalSize,
  powerAdapter,
  datetime,
];

const BY_ID = new Map<string, Readout>();
for (const readout of READOUTS) BY_ID.set(readout.id, readout);

export function findReadout(id: string): Readout | undefined {
  return BY_ID.get(id);
}
