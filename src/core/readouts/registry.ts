import type { LinuxReadout } from "../context/probe.js";
import type { Readout } from "../snapshot/readout.js";
import { backlight } from "./backlight.js";
import { battery } from "./battery.js";
import { bios } from "./bios.js";
import { board } from "./board.js";
import { chassis } from "./chassis.js";
import { cpu } from "./cpu.js";
import { cpuLoad } from "./cpu-load.js";
import { cursor } from "./cursor.js";
import { datetime } from "./datetime.js";
import { de } from "./de.js";
import { diskSpace } from "./disk-space.js";
import { distro } from "./distro.js";
import { dns } from "./dns.js";
import { editor } from "./editor.js";
import { font } from "./font.js";
import { gpu } from "./gpu.js";
import { host } from "./host.js";
import { icons } from "./icons.js";
import { init } from "./init.js";
import { kernel } from "./kernel.js";
import { loadAverage } from "./load-average.js";
import { localIp } from "./local-ip.js";
import { locale } from "./locale.js";
import { machine } from "./machine.js";
import { memory } from "./memory.js";
import { os } from "./os.js";
import { packages } from "./packages.js";
import { powerAdapter } from "./power-adapter.js";
import { processes } from "./processes.js";
import { resolution } from "./resolution.js";
import { shell } from "./shell.js";
import { swap } from "./swap.js";
import { temperature } from "./temperature.js";
import { terminal } from "./terminal.js";
import { terminalFont } from "./terminal-font.js";
import { terminalSize } from "./terminal-size.js";
import { theme } from "./theme.js";
import { uptime } from "./uptime.js";
import { users } from "./users.js";
import { virtualization } from "./virtualization.js";
import { wifi } from "./wifi.js";
import { wm } from "./wm.js";

/** Shown by default, in this order. */
export const CORE_READOUTS: LinuxReadout[] = [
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

export const READOUTS: LinuxReadout[] = [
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

const BY_ID = new Map<string, LinuxReadout>();
for (const readout of READOUTS) BY_ID.set(readout.id, readout);

export function findReadout(id: string): LinuxReadout | undefined {
  return BY_ID.get(id);
}

/** The same without its probe, for layout. */
export function describeReadout(id: string): Readout | undefined {
  const readout = findReadout(id);
  if (readout === undefined) return undefined;
  return readout;
}
