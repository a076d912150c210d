import { readText } from "../context/context.js";
import { wantsDetails } from "../context/details.js";
import type { LinuxReadout } from "../context/probe.js";
import { processIds } from "../probes/linux/processes.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { toNumber } from "../text/strings.js";

export const processes: LinuxReadout = {
  id: "processes",
  label: "Processes",
  description: "How many processes are running",
  rows: "one",
  fields: { count: "number", threads: "number" },
  text: (fields) => fieldText(fields, "count", "number"),
  linux(context): Fields[] {
    const count = processIds(context).length;
    if (count === 0) throw new Error("/proc lists no process");
    // The fourth word is the running threads, a slash, and all of them.
    const load = wantsDetails(context, "processes", ["threads"]) ? readText(context, "/proc/loadavg") : "";
    return [{ count, threads: toNumber(load.slice(load.indexOf("/") + 1)) }];
  },
};
