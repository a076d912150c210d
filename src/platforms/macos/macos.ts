import { type Probe, readText } from "../../core/context/context.js";
import { need, until, want } from "../../core/context/jobs.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { gpuFields } from "../../core/probes/known/gpu-name.js";
import { unixAddOns } from "../../core/probes/packages/add-ons.js";
import { countDatabase, packageRows } from "../../core/probes/packages/count.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { usage } from "../../core/snapshot/units.js";
import { homeFolder } from "../../core/system/folders.js";
import { stamp } from "../../core/system/system.js";
import { capture, toNumber } from "../../core/text/strings.js";
import { processTable, sysctl, tool, UNIX } from "../bsd/unix.js";
import { fromNode, nodeMemory, type Probes, slowRows } from "../shared/portable.js";
import { firstRunning } from "../shared/process-table.js";
import { parseBrightness, parsePmset, parseSwapUsage, parseSystemVersion, parseVmStat } from "./parsers.js";

// The tiling managers work on top of the system's own, so they come first.
const WINDOW_MANAGERS = {
  yabai: "yabai",
  aerospace: "AeroSpace",
  amethyst: "Amethyst",
  windowserver: "Quartz Compositor",
};

function hardware(probe: Probe): (name: string) => string {
  const names = ["hw.model", "hw.logicalcpu", "hw.physicalcpu", "hw.cpufrequency_max", "machdep.cpu.brand_string"];
  return sysctl(probe, names, true);
}

/** Apple silicon has the name it is sold under in its device tree; an Intel Mac has only an identifier. */
function machineName(probe: Probe): Fields[] {
  const job = until(tool(probe, "ioreg", "-p", "IODeviceTree", "-r", "-d", "1", "-n", "product"), probe.boot);
  const sold = capture(want(probe, { ...job, keep: '"product-name"' }), /<"([^"]+)"/);
  return [{ vendor: "Apple", model: sold || hardware(probe)("hw.model") }];
}

function processor(probe: Probe): Fields[] {
  const value = hardware(probe);
  return [
    {
      model: tidyCpuName(value("machdep.cpu.brand_string")),
      threads: toNumber(value("hw.logicalcpu")),
      cores: toNumber(value("hw.physicalcpu")),
      max_hertz: toNumber(value("hw.cpufrequency_max")),
    },
  ];
}

/** An Apple chip is its own GPU, so only Intel Macs need system_profiler. */
function graphicsCards(probe: Probe): Fields[] {
  const chip = hardware(probe)("machdep.cpu.brand_string");
  return chip.startsWith("Apple ") ? [gpuFields("Apple", chip)] : slowRows(probe, "gpus", "");
}

/** The window server rewrites its preferences when the arrangement of displays changes. */
function displays(probe: Probe): Fields[] {
  const own = `${homeFolder(probe.system)}/Library/Preferences/ByHost`;
  const files = ["/Library/Preferences", own].flatMap((folder) =>
    probe.system
      .list(folder)
      .filter((name) => name.startsWith("com.apple.windowserver"))
      .map((name) => stamp(probe.system, `${folder}/${name}`)),
  );
  return slowRows(probe, "displays", files.join(" "));
}

function macPackages(probe: Probe): Fields[] {
  const registry = "/opt/local/var/macports/registry/registry.db";
  const ports = countDatabase(probe, registry, "ports", ["/opt/local/bin/port", "-q", "installed"]);
  return packageRows([{ manager: "macports", count: ports }, ...unixAddOns(probe)]);
}

function brightness(probe: Probe): Fields[] {
  const query = (name: string) =>
    want(probe, { ...tool(probe, "ioreg", "-r", "-d", "1", "-c", name), keep: "IODisplayParameters" });
  return parseBrightness(query("AppleBacklightDisplay") + query("AppleARMBacklight"));
}

export const MACOS: Probes = {
  ...UNIX,
  machine: machineName,
  os: (probe) => [
    {
      ...parseSystemVersion(readText(probe, "/System/Library/CoreServices/SystemVersion.plist")),
      arch: fromNode(probe, "arch"),
    },
  ],
  de: (probe) => firstRunning(processTable(probe), { dock: "Aqua" }),
  wm: (probe) => firstRunning(processTable(probe), WINDOW_MANAGERS),
  packages: macPackages,
  backlight: brightness,
  resolution: displays,
  cpu: processor,
  memory: (probe) => [usage(parseVmStat(need(probe, tool(probe, "vm_stat"))), nodeMemory(probe).total)],
  swap: (probe) => parseSwapUsage(sysctl(probe, ["vm.swapusage"], false)("vm.swapusage")),
  battery: (probe) => parsePmset(need(probe, tool(probe, "pmset", "-g", "batt"))),
  gpu: graphicsCards,
  power_adapter: (probe) => [{ connected: need(probe, tool(probe, "pmset", "-g", "batt")).includes("'AC Power'") }],
};
