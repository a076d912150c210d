import type { LinuxReadout } from "../context/probe.js";
import type { Readout } from "../snapshot/readout.js";
import { backlight } from "./backlight.js";
import { battery } from "./battery.js";
import { bios } from "./bios.js";
import { bluetooth } from "./bluetooth.js";
import { board } from "./board.js";
import { bootloader } from "./bootloader.js";
import { camera } from "./camera.js";
import { chassis } from "./chassis.js";
import { cpu } from "./cpu.js";
import { cpuBusy } from "./cpu-busy.js";
import { cpuCache } from "./cpu-cache.js";
import { cpuLoad } from "./cpu-load.js";
import { cursor } from "./cursor.js";
import { datetime } from "./datetime.js";
import { de } from "./de.js";
import { diskIo } from "./disk-io.js";
import { diskSpace } from "./disk-space.js";
import { distro } from "./distro.js";
import { dns } from "./dns.js";
import { editor } from "./editor.js";
import { font } from "./font.js";
import { gamepad } from "./gamepad.js";
import { gpu } from "./gpu.js";
import { host } from "./host.js";
import { icons } from "./icons.js";
import { init } from "./init.js";
import { kernel } from "./kernel.js";
import { keyboard } from "./keyboard.js";
import { loadAverage } from "./load-average.js";
import { localIp } from "./local-ip.js";
import { locale } from "./locale.js";
import { loginManager } from "./login-manager.js";
import { machine } from "./machine.js";
import { media } from "./media.js";
import { memory } from "./memory.js";
import { mouse } from "./mouse.js";
import { netIo } from "./net-io.js";
import { opengl } from "./opengl.js";
import { os } from "./os.js";
import { osAge } from "./os-age.js";
import { packages } from "./packages.js";
import { physicalDisk } from "./physical-disk.js";
import { player } from "./player.js";
import { powerAdapter } from "./power-adapter.js";
import { processes } from "./processes.js";
import { resolution } from "./resolution.js";
import { shell } from "./shell.js";
import { sound } from "./sound.js";
import { swap } from "./swap.js";
import { temperature } from "./temperature.js";
import { terminal } from "./terminal.js";
import { terminalFont } from "./terminal-font.js";
import { terminalSize } from "./terminal-size.js";
import { theme } from "./theme.js";
import { tpm } from "./tpm.js";
import { uptime } from "./uptime.js";
import { users } from "./users.js";
import { version } from "./version.js";
import { virtualization } from "./virtualization.js";
import { vulkan } from "./vulkan.js";
import { wallpaper } from "./wallpaper.js";
import { wifi } from "./wifi.js";
import { wm } from "./wm.js";
import { wmTheme } from "./wm-theme.js";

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

/** Off by default. Most are functions, so that a run that shows none of them spends nothing on them. */
function furtherReadouts(): LinuxReadout[] {
  return [
    bios(),
    board(),
    chassis(),
    init,
    virtualization,
    processes,
    users(),
    loadAverage,
    temperature,
    wifi,
    dns,
    editor(),
    theme,
    icons,
    font,
    cursor,
    terminalFont,
    terminalSize,
    powerAdapter,
    datetime(),
    osAge(),
    wmTheme(),
    loginManager(),
    media(),
    player(),
    sound(),
    gamepad(),
    bluetooth(),
    keyboard(),
    mouse(),
    camera(),
    wallpaper(),
    version(),
    bootloader(),
    tpm(),
    physicalDisk(),
    cpuCache(),
    cpuBusy(),
    netIo(),
    diskIo(),
    opengl(),
    vulkan(),
  ];
}

const BY_ID = new Map<string, LinuxReadout>();
for (const readout of CORE_READOUTS) BY_ID.set(readout.id, readout);

function addFurther(): void {
  if (BY_ID.size > CORE_READOUTS.length) return;
  for (const readout of furtherReadouts()) BY_ID.set(readout.id, readout);
}

export function allReadouts(): LinuxReadout[] {
  addFurther();
  return [...BY_ID.values()];
}

export function findReadout(id: string): LinuxReadout | undefined {
  if (!BY_ID.has(id)) addFurther();
  return BY_ID.get(id);
}

/** The same without its probe, for layout. */
export function describeReadout(id: string): Readout | undefined {
  const readout = findReadout(id);
  if (readout === undefined) return undefined;
  return readout;
}
