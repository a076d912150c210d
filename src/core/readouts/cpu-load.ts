import { readShared } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { onlineThreads } from "../probes/linux/cpuinfo.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText, percentOf } from "../snapshot/units.js";
import { toNumber } from "../text/strings.js";

export const cpuLoad: LinuxReadout = {
  id: "cpu_load",
  label: "CPU Load",
  description: "The last minute's load as a share of all threads",
  rows: "one",
  fields: { percent: "percent" },
  text: (fields) => fieldText(fields, "percent", "percent"),
  linux(context): Fields[] {
    // The kernel keeps this average, so there is no need to sleep between two samples.
    const load = toNumber(readShared(context, "/proc/loadavg"));
    if (load === undefined) throw new Error("/proc/loadavg cannot be read");
    const threads = onlineThreads(context);
    if (threads === 0) throw new Error("the number of CPUs is not known");
    return [{ percent: percentOf(load, threads) }];
  },
};
