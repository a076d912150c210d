import { onlineThreads } from "../linux/cpuinfo.js";
import { toNumber } from "../parse.js";
import { readShared } from "../probe.js";
import type { Readout } from "../readout.js";
import type { Fields } from "../snapshot.js";
import { fieldText, percentOf } from "../units.js";

export const cpuLoad: Readout = {
  id: "cpu_load",
  label: "CPU Load",
  description: "The last minute's load as a share of all threads",
  rows: "one",
  fields: { percent: "percent" },
  text: (fields) => fieldText(fields, "percent", "percent"),
  linux(probe): Fields[] {
    // The kernel keeps this average, so there is no need to sleep between two samples.
    const load = toNumber(readShared(probe, "/proc/loadavg"));
    if (load === undefined) throw new Error("/proc/loadavg cannot be read");
    const threads = onlineThreads(probe);
    if (threads === 0) throw new Error("the number of CPUs is not known");
    return [{ percent: percentOf(load, threads) }];
  },
};
