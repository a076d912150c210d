import { env, orMissing, type Probe } from "../../core/context/context.js";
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

function windowsVersion(probe: Probe): Fields[] {
  const key = "HKLM\\SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion";
  const value = registryKey(probe, key, ["ProductName", "DisplayVersion", "ReleaseId", "CurrentBuild", "UBR"]);
  const release = fromNode(probe, "release");
  const build = value("CurrentBuild") || itemAt(release.split("."), 2);
  const product = (value("ProductName") || fromNode(probe, "version")).replace(/^Microsoft /, "");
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
      arch: fromNode(probe, "arch"),
    },
  ];
}

function processTable(probe: Probe): Listed[] {
  const job = wmiQuery(probe, "cimv2", "Win32_Process", ["ProcessId", "ParentProcessId", "Name"]);
  return tableFromRows(wmiRows(want(probe, job)));
}

/** For when WMI is late. PowerShell adds the user's own modules to the path, and cmd sets PROMPT. */
function shellFromEnvironment(probe: Probe): string {
  if (env(probe, "NU_VERSION") !== "") return "nu";
  if (env(probe, "SHELL") !== "") return programName(env(probe, "SHELL"));
  const modules = capture(env(probe, "PSModulePath"), /Documents\\(\w*PowerShell)\\/i);
  if (modules !== "") return modules.length > "PowerShell".length ? "powershell" : "pwsh";
  return programName(env(probe, "ComSpec") || "cmd");
}

function windowsShell(probe: Probe): Fields[] {
  const chain = probe.request.currentShell ? ancestorsIn(probe, processTable(probe)) : [];
  // npm's launchers run under a cmd or sh of their own, so those only count when no other shell is above them.
  const running = runningShell(chain, () => ["", "launcher"]);
  const name = running === undefined ? shellFromEnvironment(probe) : shellName(running.name);
  return [{ name, version: name === "nu" ? env(probe, "NU_VERSION") : "", path: findProgram(probe.system, name) }];
}

function windowsTerminal(probe: Probe): Fields[] {
  const console = fromNode(probe, "terminal-size") === "" ? "" : "Windows Console";
  return describeTerminal(probe, surroundings(ancestorsIn(probe, processTable(probe))), console);
}

function windowsPackages(probe: Probe): Fields[] {
  const data = env(probe, "ProgramData") || "C:\\ProgramData";
  const scoops = [
    env(probe, "SCOOP") || `${homeFolder(probe.system)}/scoop`,
    env(probe, "SCOOP_GLOBAL") || `${data}/scoop`,
  ];
  // Scoop keeps itself among its apps.
  const countApps = (_: Probe, path: string) => subfolders(probe, path).filter((name) => name !== "scoop").length;
  const chocolatey = env(probe, "ChocolateyInstall") || `${data}/chocolatey`;
  return packageRows([
    { manager: "scoop", count: sum(scoops.map((folder) => countIn(probe, `${folder}/apps`, countApps))) },
    { manager: "chocolatey", count: countIn(probe, `${chocolatey}/lib`, folderCount) },
    ...languagePackages(probe),
  ]);
}

/** route.exe names the interface of each default route by its address. */
function windowsAddresses(probe: Probe): Fields[] {
  const addresses = probe.system.addresses();
  const real = addresses.filter((each) => each.family === 4 && !isVirtualName(each.interface));
  const table = real.length > 1 ? want(probe, systemTool(probe, "route", ["print", "-4", "0.0.0.0"])) : "";
  const routed = [...table.matchAll(/0\.0\.0\.0 +0\.0\.0\.0 +\S+ +([\d.]+) +(\d+)/g)]
    .sort((a, b) => Number(a[2]) - Number(b[2]))
    .map(([, address]) => addresses.find((each) => each.address === address)?.interface ?? "");
  return chooseAddresses(addresses, probe.request.interface, routed, isVirtualName);
}

export const WINDOWS: Probes = {
  ...PORTABLE,
  machine: (probe) => orMissing(machineFromFirmware(firmware(probe)), "the registry does not name the machine"),
  os: windowsVersion,
  wm: (probe) => firstRunning(processTable(probe), WINDOW_MANAGERS),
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
  bios: (probe) => biosRows(firmware(probe), ""),
  board: (probe) => orMissing(boardRows(firmware(probe)), "the registry does not name the board"),
  processes: (probe) => processCount(processTable(probe)),
};
