import { type Context, env, type Job, orMissing, recallFact, rememberFact } from "../../core/context/context.js";
import { need, nodeTask, until, want } from "../../core/context/jobs.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { gpuFields } from "../../core/probes/known/gpu-name.js";
import { sum } from "../../core/probes/packages/count.js";
import { type Battery, combineBatteries } from "../../core/probes/shared/batteries.js";
import { diskRow, guardedUsage } from "../../core/probes/shared/disks.js";
import { swapRows } from "../../core/readouts/swap.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { lookUp, type Names, toNumber, unique } from "../../core/text/strings.js";
import { either, slowRows } from "../shared/portable.js";
import { registryKey, registryQuery, registryValues, wmiQuery, wmiRows } from "./sources.js";

const SMBIOS: Record<string, string> = {
  sys_vendor: "SystemManufacturer",
  product_name: "SystemProductName",
  product_version: "SystemVersion",
  board_vendor: "BaseBoardManufacturer",
  board_name: "BaseBoardProduct",
  board_version: "BaseBoardVersion",
  bios_vendor: "BIOSVendor",
  bios_version: "BIOSVersion",
  bios_date: "BIOSReleaseDate",
};
const SERVICES = "HKLM\\SYSTEM\\CurrentControlSet\\Services";
const DISPLAY_ADAPTERS = "HKLM\\SYSTEM\\CurrentControlSet\\Control\\Class\\{4d36e968-e325-11ce-bfc1-08002be10318}";
const BATTERY_STATES: Names = {
  "1": "discharging",
  "2": "not charging",
  "3": "full",
  "4": "discharging",
  "5": "discharging",
  "6": "charging",
  "7": "charging",
  "8": "charging",
  "9": "charging",
};
const MEBIBYTE = 1024 * 1024;
const ASK_AGAIN_SECONDS = 3600;

export function firmware(context: Context): (name: string) => string {
  const value = registryKey(context, "HKLM\\HARDWARE\\DESCRIPTION\\System\\BIOS", Object.values(SMBIOS));
  return (name) => value(SMBIOS[name] ?? "");
}

export function processor(context: Context): Fields[] {
  const lasting = (job: Job) => want(context, until(job, context.boot));
  const sockets = wmiRows(
    lasting(wmiQuery(context, "cimv2", "Win32_Processor", ["NumberOfCores", "NumberOfLogicalProcessors"])),
  );
  const total = (column: number) => sum(sockets.map((socket) => Number(socket[column]))) || undefined;
  // Node sees only one processor group, of at most 64 threads.
  const seen = toNumber(lasting(nodeTask(["threads"])));
  return [{ model: tidyCpuName(lasting(nodeTask(["cpu"]))), threads: total(1) ?? seen, cores: total(0) }];
}

/** The registry also remembers cards that have been taken out, so it only stands in. */
export function graphicsCards(context: Context): Fields[] {
  const fromRegistry = () => {
    const job = { ...until(registryQuery(context, DISPLAY_ADAPTERS, "/s"), context.boot), keep: "^DriverDesc " };
    return unique(registryValues(need(context, job), "DriverDesc")).map((name) => gpuFields("", name));
  };
  const cards = either(() => slowRows(context, "gpus", ""), fromRegistry);
  return orMissing(
    cards.filter(({ model }) => !/^Remote Display/.test(`${model}`)),
    "no graphics device was found",
  );
}

/** WMI is quick, but knows one mode for each card. Any change in what it says has the full list made anew. */
export function displays(context: Context): Fields[] {
  const properties = ["CurrentHorizontalResolution", "CurrentVerticalResolution", "CurrentRefreshRate"];
  const monitors = want(context, { ...registryQuery(context, `${SERVICES}\\monitor\\Enum`), keep: "^Count " });
  const modes = want(context, wmiQuery(context, "cimv2", "Win32_VideoController", properties));
  const quick = wmiRows(modes)
    .map((row) => row.map(Number))
    .filter(([width]) => width)
    .map(([width, height, hertz = 0]) => ({ width, height, hertz: hertz > 1 ? hertz : undefined }));
  const several = Number(registryValues(monitors, "Count")[0]) > 1;
  const known = () => orMissing(quick, "no display is connected");
  if (context.pending.length > 0 || (quick.length > 0 && !several)) return known();
  return either(() => slowRows(context, "displays", `${monitors} ${modes}`), known);
}

/** A machine without the device is not asked again for a while. */
function portableQuery(context: Context, namespace: string, source: string, properties: string[]): string[][] {
  if (recallFact(context, `no ${source}`, context.boot) !== undefined) return [];
  const rows = wmiRows(need(context, wmiQuery(context, namespace, source, properties)));
  if (rows.length === 0) rememberFact(context, `no ${source}`, context.boot, ASK_AGAIN_SECONDS, "");
  return rows;
}

export function batteryCharge(context: Context): Fields[] {
  const rows = portableQuery(context, "cimv2", "Win32_Battery", ["EstimatedChargeRemaining", "BatteryStatus"]);
  // Win32_Battery leaves the capacity empty, and calls charging merely "on mains".
  const details = rows.length === 0 ? [] : batteryDetails(context, rows);
  return combineBatteries(
    rows.map(([charge, state = ""], index): Battery => {
      const percent = Number(charge);
      const [remaining = 0, chargeRate = 0] = (details[index] ?? []).map(Number);
      const onMains = chargeRate > 0 ? "charging" : percent >= 100 ? "full" : details[index] ? "not charging" : "";
      const status = state === "2" ? onMains : lookUp(BATTERY_STATES, state);
      return {
        percent,
        held: percent,
        capacity: percent > 0 ? (remaining * 100) / percent : 0,
        status,
        watts: 0,
        rate: 0,
      };
    }),
  );
}

function batteryDetails(context: Context, rows: string[][]): string[][] {
  if (rows.length === 1 && rows[0]?.[1] !== "2") return [];
  return wmiRows(want(context, wmiQuery(context, "wmi", "BatteryStatus", ["RemainingCapacity", "ChargeRate"])));
}

export function brightness(context: Context): Fields[] {
  const rows = portableQuery(context, "wmi", "WmiMonitorBrightness", ["CurrentBrightness"]);
  return orMissing(
    rows.slice(0, 1).map(([level]) => ({ percent: Number(level) })),
    "there is no built-in display",
  );
}

export function pageFiles(context: Context): Fields[] {
  const files = wmiRows(
    need(context, wmiQuery(context, "cimv2", "Win32_PageFileUsage", ["CurrentUsage", "AllocatedBaseSize"])),
  );
  const bytes = (column: number) => sum(files.map((file) => Number(file[column]) * MEBIBYTE));
  return swapRows(bytes(0), bytes(1));
}

/** Any drive but the system's may be a share or a slow disc, and so is asked in a child process. */
export function drives(context: Context): Fields[] {
  const home = `${(env(context, "SystemDrive") || "C:").toUpperCase()}\\`;
  const named = context.request.disks.map((path) =>
    /^[a-z]:?[\\/]?$/i.test(path) ? `${path.charAt(0).toUpperCase()}:\\` : path,
  );
  const paths = named.length > 0 ? named : unique([home, ...localDrives(context)]);
  const others = paths.filter((path) => path !== home);
  const rows = paths.flatMap((path) => {
    const batch = named.length > 0 ? [path] : others;
    const found = path === home ? context.system.diskUsage(path) : guardedUsage(context, batch, batch.indexOf(path));
    return found && found.total > 0 ? [diskRow(path, "", found)] : [];
  });
  return orMissing(rows, `${paths.join(", ")}: not there, or no answer by the deadline`);
}

/** The letters that the mount manager has given to local volumes. Shares get theirs elsewhere. */
function localDrives(context: Context): string[] {
  const job = {
    ...registryQuery(context, "HKLM\\SYSTEM\\MountedDevices"),
    stamp: context.boot,
    seconds: ASK_AGAIN_SECONDS,
    keep: "DosDevices",
  };
  return [...want(context, job).matchAll(/DosDevices\\([C-Z]:)/g)].map(([, letter]) => `${letter}\\`).sort();
}
