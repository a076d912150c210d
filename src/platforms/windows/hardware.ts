import { type Context, orMissing, recallFact, rememberFact } from "../../core/context/context.js";
import { nodeTask, outputOrEmpty, until } from "../../core/context/jobs.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { gpuFields } from "../../core/probes/known/gpu-name.js";
import { combineBatteries } from "../../core/probes/shared/batteries.js";
import { swapRows } from "../../core/readouts/swap.js";
import type { Row } from "../../core/snapshot/row.js";
import { percentOf, roundTo } from "../../core/snapshot/units.js";
import { sum } from "../../core/text/lists.js";
import { capture, lookUp, type Names, toNumber } from "../../core/text/strings.js";
import { CALLS, optionalCall, requireCall } from "./win32/calls.js";
import { FIRST_PROCESSOR, type ProcessorTimes } from "./win32/system.js";

const SMBIOS: Names = {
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
// Remote desktops and virtual monitors add adapters on these.
const SOFTWARE_BUSES = /^(?:ROOT|SWD)$/i;
const SHORTEST_SECONDS = 1;
const RENEW_SECONDS = 60;
const LONGEST_SECONDS = 300;

export function firmware(context: Context): (name: string) => string {
  const names = Object.keys(SMBIOS).map((name) => lookUp(SMBIOS, name));
  const values = requireCall(context, CALLS.registry, ["HKLM\\HARDWARE\\DESCRIPTION\\System\\BIOS", ...names]);
  return (name) => lookUp(values, lookUp(SMBIOS, name));
}

export function processor(context: Context): Row<"cpu">[] {
  const fromNode = (task: string): string => outputOrEmpty(context, until(nodeTask([task]), context.boot));
  const name = fromNode("cpu");
  const all = optionalCall(context, CALLS.processors);
  const values = optionalCall(context, CALLS.registry, [FIRST_PROCESSOR, "VendorIdentifier", "~MHz"]) ?? {};
  if (context.pending.length > 0) return [];
  return [
    {
      model: tidyCpuName(name),
      // Node sees only one processor group, of at most 64 threads.
      threads: all?.threads ?? toNumber(fromNode("threads")),
      cores: all?.cores,
      sockets: all?.sockets,
      vendor: capture(lookUp(values, "VendorIdentifier"), /(Intel|AMD|Hygon)/),
      base_hertz: baseSpeed(name, lookUp(values, "~MHz")),
    },
  ];
}

/** Windows measures the speed as it boots, and is a few megahertz out. So a speed in the processor's name comes first. */
function baseSpeed(name: string, measured: string): number | undefined {
  const megahertz = 1000 * (toNumber(capture(name, /([\d.]+) ?GHz/)) ?? 0) || (toNumber(measured) ?? 0);
  return megahertz > 0 ? Math.round(megahertz) * 1e6 : undefined;
}

/**
 * Windows keeps no load average. So this is the processors' use since an earlier run of tsfetch. If there was no recent
 * run, it is the share of threads that are runnable right now.
 */
export function processorLoad(context: Context): Row<"cpu_load">[] {
  const { threads } = requireCall(context, CALLS.processors);
  const now = requireCall(context, CALLS.processorTimes);
  const { own, all } = requireCall(context, CALLS.processes);
  const kept = recallFact(context, "processor times", context.boot);
  const before = kept === undefined ? now : (JSON.parse(kept) as ProcessorTimes);
  const passed = now.total - before.total;
  const seconds = passed / threads / 1000;
  if (kept === undefined || seconds > RENEW_SECONDS) {
    rememberFact(context, "processor times", context.boot, LONGEST_SECONDS, JSON.stringify(now));
  }
  if (seconds >= SHORTEST_SECONDS) return [{ percent: percentOf(passed - (now.idle - before.idle), passed) }];
  // tsfetch must be listed as running. If it is not, this system does not report the states of threads.
  if (!all.some(({ id, runnable }) => id === own && runnable > 0)) throw new Error("the next run will have the load");
  const waiting = sum(all.filter(({ id }) => id !== own).map(({ runnable }) => runnable));
  return [{ percent: percentOf(Math.min(waiting, threads), threads) }];
}

export function graphicsCards(context: Context): Row<"gpu">[] {
  const cards = requireCall(context, CALLS.adapters).filter(
    ({ name, bus }) => name !== "" && !SOFTWARE_BUSES.test(bus),
  );
  return orMissing(
    cards.map(({ name, driver }): Row<"gpu"> => {
      const row = gpuFields("", name);
      row.driver = driver;
      return row;
    }),
    "no graphics device was found",
  );
}

export function displays(context: Context): Row<"resolution">[] {
  return orMissing(
    requireCall(context, CALLS.displays).map(
      ({ name, width, height, hertz, rotation, built_in, primary }): Row<"resolution"> => ({
        name: /^(?:Default|Generic)/.test(name) ? "" : name,
        width,
        height,
        // 0 and 1 stand for the hardware's default.
        hertz: hertz > 1 ? roundTo(hertz, 2) : undefined,
        // Windows counts clockwise.
        rotation: (360 - rotation) % 360,
        built_in,
        primary,
      }),
    ),
    "no display is connected",
  );
}

export function batteryCharge(context: Context): Row<"battery">[] {
  const { hasBattery, onMains, charging, discharging, full, remaining, rate } = requireCall(context, CALLS.power);
  if (!hasBattery) throw new Error("there is no battery");
  if (full <= 0 || remaining < 0) throw new Error("the battery does not give its charge");
  const percent = (100 * remaining) / full;
  const atRest = percent >= 99.5 ? "full" : "not charging";
  const status = charging ? "charging" : discharging || !onMains ? "discharging" : atRest;
  // A battery that counts in percent, as a UPS does, gives its rate in no known unit.
  const watts = full > 100 ? rate / 1000 : 0;
  return combineBatteries([{ percent, exactPercent: percent, capacity: full, status, watts, rate: rate / full }]);
}

export function brightness(context: Context): Row<"backlight">[] {
  return orMissing(
    requireCall(context, CALLS.brightness).map((percent): Row<"backlight"> => ({ percent })),
    "there is no built-in display",
  );
}

export function pageFiles(context: Context): Row<"swap">[] {
  const files = requireCall(context, CALLS.pageFiles);
  return swapRows(sum(files.map(({ used }) => used)), sum(files.map(({ total }) => total)));
}
