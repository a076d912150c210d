import { type Context, env, orMissing } from "../../core/context/context.js";
import { machineFromFirmware } from "../../core/probes/known/firmware.js";
import { languagePackages } from "../../core/probes/packages/add-ons.js";
import { countIn, folderCount, packageRows, subfolders } from "../../core/probes/packages/count.js";
import { localeFromEnvironment } from "../../core/readouts/locale.js";
import type { Row } from "../../core/snapshot/row.js";
import { homeFolder } from "../../core/system/folders.js";
import type { Mount } from "../../core/system/mount.js";
import { sum } from "../../core/text/lists.js";
import { itemAt, lookUp, type Names, phrase } from "../../core/text/strings.js";
import { fromNode, PORTABLE } from "../shared/portable.js";
import { probeTable } from "../shared/probe-table.js";
import { firstRunning } from "../shared/process-table.js";
import { drives } from "./drives.js";
import { EXTRAS } from "./extras.js";
import {
  batteryCharge,
  brightness,
  displays,
  firmware,
  graphicsCards,
  pageFiles,
  processor,
  processorLoad,
} from "./hardware.js";
import { windowsAddresses } from "./network.js";
import { processTable, windowsShell, windowsTerminal } from "./session.js";
import { CALLS, optionalCall } from "./win32/calls.js";
import { CURRENT_VERSION } from "./win32/system.js";

const FIRST_BUILD_OF_11 = 22000;
const WINDOW_MANAGERS: Names = { komorebi: "komorebi", glazewm: "GlazeWM", dwm: "Desktop Window Manager" };

function windowsVersion(context: Context): Row<"os">[] {
  const names = ["ProductName", "DisplayVersion", "ReleaseId", "CurrentBuild", "UBR"];
  const values = optionalCall(context, CALLS.registry, [CURRENT_VERSION, ...names]) ?? {};
  const value = (name: string): string => lookUp(values, name);
  const release = fromNode(context, "release");
  if (context.pending.length > 0) return [];
  const build = value("CurrentBuild") || itemAt(release.split("."), 2);
  const product = (value("ProductName") || fromNode(context, "version")).replace(/^Microsoft /, "");
  // Windows 11 still calls itself 10 in the registry.
  const edition = Number(build) >= FIRST_BUILD_OF_11 ? product.replace(/Windows 10/, "Windows 11") : product;
  const version = value("DisplayVersion") || value("ReleaseId");
  const revision = value("UBR") === "" ? "" : `.${value("UBR")}`;
  return [
    {
      id: "windows",
      name: phrase([edition, version]),
      version,
      build: build + revision,
      arch: fromNode(context, "arch"),
    },
  ];
}

function windowsPackages(context: Context): Row<"packages">[] {
  const data = env(context, "ProgramData") || "C:\\ProgramData";
  const scoops = [
    env(context, "SCOOP") || `${homeFolder(context.system)}/scoop`,
    env(context, "SCOOP_GLOBAL") || `${data}/scoop`,
  ];
  // Scoop keeps itself among its apps.
  const countApps = (_: Context, path: string) => subfolders(context, path).filter((name) => name !== "scoop").length;
  const chocolatey = env(context, "ChocolateyInstall") || `${data}/chocolatey`;
  return packageRows([
    { manager: "scoop", count: sum(scoops.map((folder) => countIn(context, `${folder}/apps`, countApps))) },
    { manager: "chocolatey", count: countIn(context, `${chocolatey}/lib`, folderCount) },
    ...languagePackages(context, new Map<string, Mount>()),
  ]);
}

/** Node knows it too, but takes several milliseconds to load its tables of locales. */
function windowsLocale(context: Context): Row<"locale">[] {
  const name = localeFromEnvironment(context) || (optionalCall(context, CALLS.localeName) ?? "");
  return [{ name: name || (context.pending.length > 0 ? "" : fromNode(context, "locale")) }];
}

export const WINDOWS = probeTable({
  ...PORTABLE,
  ...EXTRAS,
  machine: (context) => orMissing(machineFromFirmware(firmware(context)), "the registry does not name the machine"),
  os: windowsVersion,
  // For scriptc: it does not take a record of another type for a row.
  wm: (context) => firstRunning(processTable(context), WINDOW_MANAGERS).map(({ name }): Row<"wm"> => ({ name })),
  packages: windowsPackages,
  shell: windowsShell,
  terminal: windowsTerminal,
  local_ip: windowsAddresses,
  backlight: brightness,
  resolution: displays,
  cpu: processor,
  cpu_load: processorLoad,
  locale: windowsLocale,
  swap: pageFiles,
  battery: batteryCharge,
  gpu: graphicsCards,
  disk_space: drives,
});
