import { type Context, env, orMissing } from "../../core/context/context.js";
import { want } from "../../core/context/jobs.js";
import { machineFromFirmware } from "../../core/probes/known/firmware.js";
import { runningShell, shellName } from "../../core/probes/known/shells.js";
import { describeTerminal, surroundings } from "../../core/probes/known/terminals.js";
import { languagePackages } from "../../core/probes/packages/add-ons.js";
import { countIn, folderCount, packageRows, subfolders, sum } from "../../core/probes/packages/count.js";
import { chooseAddresses, isVirtualName } from "../../core/probes/shared/interfaces.js";
import { programName } from "../../core/probes/shared/process.js";
import { biosRows } from "../../core/readouts/bios.js";
import { boardRows } from "../../core/readouts/board.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { homeFolder } from "../../core/system/folders.js";
import { findProgram } from "../../core/system/paths.js";
import { capture, itemAt, phrase } from "../../core/text/strings.js";
import { fromNode, PORTABLE, type Probes } from "../shared/portable.js";
import { ancestorsIn, firstRunning, type Listed, processCount, tableFromRows } from "../shared/process-table.js";
import {
  batteryCharge,
  brightness,
  displays,
  drives,
  firmware,
  graphicsCards,
  pageFiles,
  processor,
} from "./hardware.js";
import { registryKey, systemTool, wmiQuery, wmiRows } from "./sources.js";

const FIRST_BUILD_OF_11 = 22000;
const WINDOW_MANAGERS = { komorebi: "komorebi", glazewm: "GlazeWM", dwm: "Desktop Window Manager" };

function windowsVersion(context: Context): Fields[] {
  const key = "HKLM\\SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion";
  const value = registryKey(context, key, ["ProductName", "DisplayVersion", "ReleaseId", "CurrentBuild", "UBR"]);
  const release = fromNode(context, "release");
  const build = value("CurrentBuild") || itemAt(release.split("."), 2);
  const product = (value("ProductName") || fromNode(context, "version")).replace(/^Microsoft /, "");
  // Windows 11 still calls itself 10 in the registry.
  const edition = Number(build) >= FIRST_BUILD_OF_11 ? product.replace("Windows 10", "Windows 11") : product;
  const version = value("DisplayVersion") || value("ReleaseId");
  const revision = value("UBR") === "" ? "" : `.${Number(value("UBR"))}`;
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

function processTable(context: Context): Listed[] {
  const job = wmiQuery(context, "cimv2", "Win32_Process", ["ProcessId", "ParentProcessId", "Name"]);
  return tableFromRows(wmiRows(want(context, job)));
}

/** For when WMI is late. PowerShell adds the user's own modules to the path, and cmd sets PROMPT. */
function shellFromEnvironment(context: Context): string {
  if (env(context, "NU_VERSION") !== "") return "nu";
  if (env(context, "SHELL") !== "") return programName(env(context, "SHELL"));
  const modules = capture(env(context, "PSModulePath"), /Documents\\(\w*PowerShell)\\/i);
  if (modules !== "") return modules.length > "PowerShell".length ? "powershell" : "pwsh";
  return programName(env(context, "ComSpec") || "cmd");
}

function windowsShell(context: Context): Fields[] {
  const chain = context.request.currentShell ? ancestorsIn(context, processTable(context)) : [];
  // npm's launchers run under a cmd or sh of their own, so those only count when no other shell is above them.
  const running = runningShell(chain, () => ["", "launcher"]);
  const name = running === undefined ? shellFromEnvironment(context) : shellName(running.name);
  return [{ name, version: name === "nu" ? env(context, "NU_VERSION") : "", path: findProgram(context.system, name) }];
}

function windowsTerminal(context: Context): Fields[] {
  const console = fromNode(context, "terminal-size") === "" ? "" : "Windows Console";
  return describeTerminal(context, surroundings(ancestorsIn(context, processTable(context))), console);
}

function windowsPackages(context: Context): Fields[] {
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
    ...languagePackages(context),
  ]);
}

/** route.exe names the interface of each default route by its address. */
function windowsAddresses(context: Context): Fields[] {
  const addresses = context.system.addresses();
  const real = addresses.filter((each) => each.family === 4 && !isVirtualName(each.interface));
  const table = real.length > 1 ? want(context, systemTool(context, "route", ["print", "-4", "0.0.0.0"])) : "";
  const routed = [...table.matchAll(/0\.0\.0\.0 +0\.0\.0\.0 +\S+ +([\d.]+) +(\d+)/g)]
    .sort((a, b) => Number(a[2]) - Number(b[2]))
    .map(([, address]) => addresses.find((each) => each.address === address)?.interface ?? "");
  return chooseAddresses(addresses, context.request.interface, routed, isVirtualName);
}

export const WINDOWS: Probes = {
  ...PORTABLE,
  machine: (context) => orMissing(machineFromFirmware(firmware(context)), "the registry does not name the machine"),
  os: windowsVersion,
  wm: (context) => firstRunning(processTable(context), WINDOW_MANAGERS),
  packages: windowsPackages,
  shell: windowsShell,
  terminal: windowsTerminal,
  local_ip: windowsAddresses,
  backlight: brightness,
  resolution: displays,
  cpu: processor,
  swap: pageFiles,
  battery: batteryCharge,
  gpu: graphicsCards,
  disk_space: drives,
  bios: (context) => biosRows(firmware(context), ""),
  board: (context) => orMissing(boardRows(firmware(context)), "the registry does not name the board"),
  processes: (context) => processCount(processTable(context)),
};
