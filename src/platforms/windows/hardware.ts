import { env, type Job, orMissing, type Probe, recallFact, rememberFact } from "../../core/context/context.js";
import { need, nodeTask, until, want } from "../../core/context/jobs.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { gpuFields } from "../../core/probes/known/gpu-name.js";
import { sum } from "../../core/probes/packages/count.js";
import { type Battery, combineBatteries } from "../../core/probes/shared/batteries.js";
import { diskRow, guardedUsage } from "../../core/probes/shared/disks.js";
import { swapRows } from "../../core/readouts/swap.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { lookUp, toNumber, unique } from "../../core/text/strings.js";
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
const BATTERY_STATES =
  "1=discharging|2=not charging|3=full|4=discharging|5=discharging|6=charging|7=charging|8=charging|9=charging";
const MEBIBYTE = 1024 * 1024;
const ASK_AGAIN_SECONDS = 3600;

export function firmware(probe: Probe): (name: string) => string {
  const value = registryKey(probe, "HKLM\\HARDWARE\\DESCRIPTION\\System\\BIOS", Object.values(SMBIOS));
  return (name) => value(SMBIOS[name] ?? "");
}

export function processor(probe: Probe): Fields[] {
  const lasting = (job: Job) => want(probe, until(job, probe.boot));
  const sockets = wmiRows(
    lasting(wmiQuery(probe, "cimv2", "Win32_Processor", ["NumberOfCores", "NumberOfLogicalProcessors"])),
  );
  const total = (column: number) => sum(sockets.map((socket) => Number(socket[column]))) || undefined;
  // Node sees only one processor group, of at most 64 threads.
  const seen = toNumber(lasting(nodeTask(["threads"])));
  return [{ model: tidyCpuName(lasting(nodeTask(["cpu"]))), threads: total(1) ?? seen, cores: total(0) }];
}

/** The registry also remembers cards that have been taken out, so it only stands in. */
export function graphicsCards(probe: Probe): Fields[] {
  const fromRegistry = () => {
    const job = { ...until(registryQuery(probe, DISPLAY_ADAPTERS, "/s"), probe.boot), keep: "^DriverDesc " };
    return unique(registryValues(need(probe, job), "DriverDesc")).map((name) => gpuFields("", name));
  };
  const cards = either(() => slowRows(probe, "gpus", ""), fromRegistry);
  return orMissing(
    cards.filter(({ model }) => !/^Remote Display/.test(`${model}`)),
    "no graphics device was found",
  );
}

/** WMI is quick, but knows one mode for each card. Any change in what it says has the full list made anew. */
export function displays(probe: Probe): Fields[] {
  const properties = ["CurrentHorizontalResolution", "CurrentVerticalResolution", "CurrentRefreshRate"];
  const monitors = want(probe, { ...registryQuery(probe, `${SERVICES}\\monitor\\Enum`), keep: "^Count " });
  const modes = want(probe, wmiQuery(probe, "cimv2", "Win32_VideoController", properties));
  const quick = wmiRows(modes)
    .map((row) => row.map(Number))
    .filter(([width]) => width)
    .map(([width, height, hertz = 0]) => ({ width, height, hertz: hertz > 1 ? hertz : undefined }));
  const several = Number(registryValues(monitors, "Count")[0]) > 1;
  const known = () => orMissing(quick, "no display is connected");
  if (probe.wishes.length > 0 || (quick.length > 0 && !several)) return known();
  return either(() => slowRows(probe, "displays", `${monitors} ${modes}`), known);
}

/** A machine without the device is not asked again for a while. */
function portableQuery(probe: Probe, namespace: string, source: string, properties: string[]): string[][] {
  if (recallFact(probe, `no ${source}`, probe.boot) !== undefined) return [];
  const rows = wmiRows(need(probe, wmiQuery(probe, namespace, source, properties)));
  if (rows.length === 0) rememberFact(probe, `no ${source}`, probe.boot, ASK_AGAIN_SECONDS, "");
  return rows;
}

export function batteryCharge(probe: Probe): Fields[] {
  const rows = portableQuery(probe, "cimv2", "Win32_Battery", ["EstimatedChargeRemaining", "BatteryStatus"]);
  // Win32_Battery leaves the capacity empty, and calls charging merely "on mains".
  const details = rows.length === 0 ? [] : batteryDetails(probe, rows);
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

function batteryDetails(probe: Probe, rows: string[][]): string[][] {
  if (rows.length === 1 && rows[0]?.[1] !== "2") return [];
  return wmiRows(want(probe, wmiQuery(probe, "wmi", "BatteryStatus", ["RemainingCapacity", "ChargeRate"])));
}

export function brightness(probe: Probe): Fields[] {
  const rows = portableQuery(probe, "wmi", "WmiMonitorBrightness", ["CurrentBrightness"]);
  return orMissing(
    rows.slice(0, 1).map(([level]) => ({ percent: Number(level) })),
    "there is no built-in display",
  );
}

export function pageFiles(probe: Probe): Fields[] {
  const files = wmiRows(
    need(probe, wmiQuery(probe, "cimv2", "Win32_PageFileUsage", ["CurrentUsage", "AllocatedBaseSize"])),
  );
  const bytes = (column: number) => sum(files.map((file) => Number(file[column]) * MEBIBYTE));
  return swapRows(bytes(0), bytes(1));
}

/** Any drive but the system's may be a share or a slow disc, and so is asked in a child process. */
export function drives(probe: Probe): Fields[] {
  const home = `${(env(probe, "SystemDrive") || "C:").toUpperCase()}\\`;
  const named = probe.request.disks.map((path) =>
    /^[a-z]:?[\\/]?$/i.test(path) ? `${path.charAt(0).toUpperCase()}:\\` : path,
  );
  const paths = named.length > 0 ? named : unique([home, ...localDrives(probe)]);
  const others = paths.filter((path) => path !== home);
  const rows = paths.flatMap((path) => {
    const batch = named.length > 0 ? [path] : others;
    const found = path === home ? probe.system.diskUsage(path) : guardedUsage(probe, batch, batch.indexOf(path));
    return found && found.total > 0 ? [diskRow(path, "", found)] : [];
  });
  return orMissing(rows, `${paths.join(", ")}: not there, or no answer by the deadline`);
}

/** The letters that the mount manager has given to local volumes. Shares get theirs elsewhere. */
function localDrives(probe: Probe): string[] {
  const job = {
    ...registryQuery(probe, "HKLM\\SYSTEM\\MountedDevices"),
    stamp: probe.boot,
    seconds: ASK_AGAIN_SECONDS,
    keep: "DosDevices",
  };
  return [...want(probe, job).matchAll(/DosDevices\\([C-Z]:)/g)].map(([, letter]) => `${letter}\\`).sort();
}
