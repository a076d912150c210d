import { type Context, readText } from "../../core/context/context.js";
import { outputOrEmpty, requireOutput, until, workerTask } from "../../core/context/jobs.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { gpuFields } from "../../core/probes/known/gpu-name.js";
import { unixAddOns } from "../../core/probes/packages/add-ons.js";
import { countDatabase, packageRows } from "../../core/probes/packages/count.js";
import { ageRows, birthTime } from "../../core/readouts/os-age.js";
import type { Row } from "../../core/snapshot/row.js";
import { usage } from "../../core/snapshot/units.js";
import { homeFolder } from "../../core/system/folders.js";
import { stamp } from "../../core/system/system.js";
import { sum } from "../../core/text/lists.js";
import { capture, toNumber } from "../../core/text/strings.js";
import { processTable, sysctl, tool, UNIX } from "../bsd/unix.js";
import { fromNode, hostRows, nodeMemory } from "../shared/portable.js";
import { probeTable } from "../shared/probe-table.js";
import { firstRunning } from "../shared/process-table.js";
import { cacheSizes } from "./cpu-cache.js";
import { parseSwapUsage, parseSystemVersion, parseVmStat, plistString } from "./parsers.js";
import { batteryCharge, brightness, powerAdapter } from "./power.js";
import { volumes } from "./volumes.js";
import type { TaskRows } from "./worker-tasks.js";

// The tiling managers work on top of the system's own, so they come first.
const WINDOW_MANAGERS = {
  yabai: "yabai",
  aerospace: "AeroSpace",
  amethyst: "Amethyst",
  windowserver: "Quartz Compositor",
};

const UNUSED_PAGES = ["vm.page_free_count", "vm.page_pageable_external_count", "vm.page_purgeable_count"];

/** Rows from the worker, asked for once in a boot or when `changes` differs. */
function slowRows<Task extends keyof TaskRows>(context: Context, task: Task, changes = ""): TaskRows[Task] {
  const job = { ...workerTask([task]), label: `the search for ${task}` };
  return JSON.parse(requireOutput(context, until(job, `${context.boot} ${changes}`)));
}

function hardware(context: Context): (name: string) => string {
  const names = ["hw.model", "hw.logicalcpu", "hw.physicalcpu", "hw.cpufrequency_max", "machdep.cpu.brand_string"];
  return sysctl(context, names, true);
}

/** Apple silicon has the name it is sold under in its device tree; an Intel Mac has only an identifier. */
function machineName(context: Context): Row<"machine">[] {
  const job = until(tool(context, "ioreg", "-p", "IODeviceTree", "-r", "-d", "1", "-n", "product"), context.boot);
  const retailName = capture(outputOrEmpty(context, { ...job, keep: '"product-name"' }), /<"([^"]+)"/);
  return [{ vendor: "Apple", model: retailName || hardware(context)("hw.model") }];
}

function processor(context: Context): Row<"cpu">[] {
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

/** Empty on an Intel Mac. */
function appleChip(context: Context): string {
  return capture(hardware(context)("machdep.cpu.brand_string"), /^((?:Virtual)?Apple.*)/);
}

/** An Apple chip is its own GPU, so only Intel Macs need system_profiler. */
function graphicsCards(context: Context): Row<"gpu">[] {
  const chip = appleChip(context);
  return chip !== "" ? [gpuFields("Apple", chip)] : slowRows(context, "gpus");
}

/** The window server rewrites its preferences when the arrangement of displays changes. */
function displays(context: Context): Row<"resolution">[] {
  const own = `${homeFolder(context.system)}/Library/Preferences/ByHost`;
  const files = ["/Library/Preferences", own].flatMap((folder) =>
    context.system
      .list(folder)
      .filter((name) => name.startsWith("com.apple.windowserver"))
      .map((name) => stamp(context.system, `${folder}/${name}`)),
  );
  return slowRows(context, "displays", files.join(" "));
}

function firmware(context: Context): Row<"bios">[] {
  const type = appleChip(context) === "" ? "UEFI" : "iBoot";
  return slowRows(context, "firmware").map((row) => ({ ...row, type }));
}

/** A drive that is plugged in gets a new node in /dev, though perhaps under the name of the last one. */
function physicalDisks(context: Context): Row<"physical_disk">[] {
  const nodes = context.system.list("/dev").filter((name) => /^disk\d+$/.test(name));
  const identities = nodes.sort().map((name) => `${name}:${context.system.stat(`/dev/${name}`)?.inode}`);
  return slowRows(context, "drives", identities.join(" "));
}

function macPackages(context: Context): Row<"packages">[] {
  const registry = "/opt/local/var/macports/registry/registry.db";
  const ports = countDatabase(context, registry, "ports", ["/opt/local/bin/port", "-q", "installed"]);
  return packageRows([{ manager: "macports", count: ports }, ...unixAddOns(context)]);
}

/** The counters of both memory and swap, so that the two readouts share one process. */
function counters(context: Context): (name: string) => string {
  return sysctl(context, ["vm.swapusage", "hw.pagesize", "sysctl.proc_translated", ...UNUSED_PAGES], false);
}

/** As in Activity Monitor: all but what is free and the cached files. */
function memoryInUse(context: Context): Row<"memory">[] {
  const value = counters(context);
  const { total } = nodeMemory(context);
  // Rosetta reports an Intel page, while the kernel counts in its own.
  const pageSize = value("sysctl.proc_translated") === "1" ? 16_384 : parseFloat(value("hw.pagesize"));
  const used = total - sum(UNUSED_PAGES.map((name) => parseFloat(value(name)))) * pageSize;
  return [usage(used > 0 ? used : parseVmStat(requireOutput(context, tool(context, "vm_stat"))), total)];
}

/** Prefers the name in the Sharing settings. Unless the user has set one, the kernel's changes with the network. */
function macHost(context: Context): Row<"host">[] {
  const settings = readText(context, "/Library/Preferences/SystemConfiguration/preferences.plist");
  const name = plistString(settings, "HostName") || plistString(settings, "LocalHostName");
  return hostRows(context, (name || fromNode(context, "hostname")).replace(/\.local$/, ""));
}

export const MACOS = probeTable({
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
  backlight: (context) => brightness(context, appleChip(context) !== ""),
  host: macHost,
  // An update replaces the system volume. This file, which Setup Assistant leaves on the data volume, survives it.
  os_age: (context) => ageRows(context, birthTime(context, "/private/var/db/.AppleSetupDone")),
  disk_space: volumes,
  resolution: displays,
  cpu: processor,
  memory: memoryInUse,
  swap: (context) => parseSwapUsage(counters(context)("vm.swapusage")),
  battery: batteryCharge,
  gpu: graphicsCards,
  power_adapter: powerAdapter,
  bios: firmware,
  board: (context) => slowRows(context, "board"),
  chassis: (context) => slowRows(context, "chassis"),
  physical_disk: physicalDisks,
  cpu_cache: (context) => cacheSizes(context, appleChip(context) !== ""),
});
