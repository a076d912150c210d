// The readouts that are off by default, and that Windows answers in one call.

import { type Context, orMissing } from "../../core/context/context.js";
import { meaningful, vendorName } from "../../core/probes/known/firmware.js";
import { biosRows } from "../../core/readouts/bios.js";
import { boardRows } from "../../core/readouts/board.js";
import { chassisType } from "../../core/readouts/chassis.js";
import { ageRows } from "../../core/readouts/os-age.js";
import { hypervisorOf } from "../../core/readouts/virtualization.js";
import type { Row } from "../../core/snapshot/row.js";
import { baseName } from "../../core/system/paths.js";
import { sum } from "../../core/text/lists.js";
import { lookUp } from "../../core/text/strings.js";
import { probeTable } from "../shared/probe-table.js";
import { processCount } from "../shared/process-table.js";
import { firmware } from "./hardware.js";
import { nameServers } from "./network.js";
import { processTable } from "./session.js";
import { windowsTerminalFont } from "./terminal-font.js";
import { CALLS, optionalCall, requireCall } from "./win32/calls.js";
import { CURRENT_VERSION } from "./win32/system.js";

const PERSONALIZE = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Themes\\Personalize";
const CACHE = { any: -1, instructions: 1, data: 2 };

function registryValue(context: Context, key: string, name: string): string {
  const value = lookUp(requireCall(context, CALLS.registry, [key, name]), name);
  if (value === "") throw new Error(`the registry has no ${name}`);
  return value;
}

function colorMode(context: Context, name: string): Row<"wm_theme">[] {
  return [{ name: registryValue(context, PERSONALIZE, name) === "0" ? "Dark" : "Light" }];
}

function wallpaper(context: Context): Row<"wallpaper">[] {
  const path = registryValue(context, "HKCU\\Control Panel\\Desktop", "WallPaper");
  // For a slide show, or a picture that an app has set, the registry names only Windows's own copy of it.
  if (baseName(path) === "TranscodedWallpaper") throw new Error("Windows has only a copy of the picture");
  return [{ name: baseName(path), path }];
}

function cacheSizes(context: Context): Row<"cpu_cache">[] {
  const { caches } = requireCall(context, CALLS.processors);
  const total = (level: number, type: number): number | undefined => {
    const wanted = caches.filter((each) => each.level === level && (type === CACHE.any || each.type === type));
    return wanted.length === 0 ? undefined : sum(wanted.map(({ size }) => size));
  };
  return [
    {
      l1: total(1, CACHE.any),
      l1_data: total(1, CACHE.data),
      l1_instruction: total(1, CACHE.instructions),
      l2: total(2, CACHE.any),
      l3: total(3, CACHE.any),
      l4: total(4, CACHE.any),
    },
  ];
}

function chassis(context: Context): Row<"chassis">[] {
  const rows = requireCall(context, CALLS.enclosures)
    .filter(({ code }) => chassisType(code) !== "")
    .map(
      ({ code, vendor, version }): Row<"chassis"> => ({
        type: chassisType(code),
        vendor: vendorName(vendor),
        version: meaningful(version),
      }),
    );
  return orMissing(rows, "SMBIOS does not give the kind of case");
}

function virtualMachine(context: Context): Row<"virtualization">[] {
  const field = firmware(context);
  const hypervisor = hypervisorOf(`${field("sys_vendor")} ${field("product_name")}`);
  if (hypervisor === "") throw new Error("there is no sign of a hypervisor");
  return [{ hypervisor }];
}

export const EXTRAS = probeTable({
  bios: (context) => biosRows(firmware(context), optionalCall(context, CALLS.firmwareType) ?? ""),
  board: (context) => orMissing(boardRows(firmware(context)), "the registry does not name the board"),
  chassis,
  virtualization: virtualMachine,
  processes: (context) => processCount(processTable(context)),
  power_adapter: (context): Row<"power_adapter">[] => [{ connected: requireCall(context, CALLS.power).onMains }],
  os_age: (context) => ageRows(context, 1000 * Number(registryValue(context, CURRENT_VERSION, "InstallDate"))),
  theme: (context) => colorMode(context, "AppsUseLightTheme"),
  wm_theme: (context) => colorMode(context, "SystemUsesLightTheme"),
  wallpaper,
  cpu_cache: cacheSizes,
  dns: nameServers,
  terminal_font: windowsTerminalFont,
});
