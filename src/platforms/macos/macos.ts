import { type Context, readText } from "../../core/context/context.js";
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

function hardware(context: Context): (name: string) => string {
  const names = ["hw.model", "hw.logicalcpu", "hw.physicalcpu", "hw.cpufrequency_max", "machdep.cpu.brand_string"];
  return sysctl(context, names, true);
}

/** Apple silicon has the name it is sold under in its device tree; an Intel Mac has only an identifier. */
function machineName(context: Context): Fields[] {
  const job = until(tool(context, "ioreg", "-p", "IODeviceTree", "-r", "-d", "1", "-n", "product"), context.boot);
  const sold = capture(want(context, { ...job, keep: '"product-name"' }), /<"([^"]+)"/);
  return [{ vendor: "Apple", model: sold || hardware(context)("hw.model") }];
}

function processor(context: Context): Fields[] {
  const value = hardware(context);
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
function graphicsCards(context: Context): Fields[] {
  const chip = hardware(context)("machdep.cpu.brand_string");
  return chip.startsWith("Apple ") ? [gpuFields("Apple", chip)] : slowRows(context, "gpus", "");
}

/** The window server rewrites its preferences when the arrangement of displays changes. */
function displays(context: Context): Fields[] {
  const own = `${homeFolder(context.system)}/Library/Preferences/ByHost`;
  const files = ["/Library/Preferences", own].flatMap((folder) =>
    context.system
      .list(folder)
      .filter((name) => name.startsWith("com.apple.windowserver"))
      .map((name) => stamp(context.system, `${folder}/${name}`)),
  );
  return slowRows(context, "displays", files.join(" "));
}

function macPackages(context: Context): Fields[] {
  const registry = "/opt/local/var/macports/registry/registry.db";
  const ports = countDatabase(context, registry, "ports", ["/opt/local/bin/port", "-q", "installed"]);
  return packageRows([{ manager: "macports", count: ports }, ...unixAddOns(context)]);
}

function brightness(context: Context): Fields[] {
  const query = (name: string) =>
    want(context, { ...tool(context, "ioreg", "-r", "-d", "1", "-c", name), keep: "IODisplayParameters" });
  return parseBrightness(query("AppleBacklightDisplay") + query("AppleARMBacklight"));
}

export const MACOS: Probes = {
  ...UNIX,
  machine: machineName,
  os: (context) => [
    {
      ...parseSystemVersion(readText(context, "/System/Library/CoreServices/SystemVersion.plist")),
      arch: fromNode(context, "arch"),
    },
  ],
  de: (context) => firstRunning(processTable(context), { dock: "Aqua" }),
  wm: (context) => firstRunning(processTable(context), WINDOW_MANAGERS),
  packages: macPackages,
  backlight: brightness,
  resolution: displays,
  cpu: processor,
  memory: (context) => [usage(parseVmStat(need(context, tool(context, "vm_stat"))), nodeMemory(context).total)],
  swap: (context) => parseSwapUsage(sysctl(context, ["vm.swapusage"], false)("vm.swapusage")),
  battery: (context) => parsePmset(need(context, tool(context, "pmset", "-g", "batt"))),
  gpu: graphicsCards,
  power_adapter: (context) => [
    { connected: need(context, tool(context, "pmset", "-g", "batt")).includes("'AC Power'") },
  ],
};
