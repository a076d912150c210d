import type { LinuxReadout } from "../context/probe.js";
import { processIds } from "../probes/linux/processes.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";

export const processes: LinuxReadout = {
  id: "processes",
  label: "Processes",
  description: "How many processes are running",
  rows: "one",
  fields: { count: "number" },
  text: (fields) => fieldText(fields, "count", "number"),
  linux(context): Fields[] {
    const count = processIds(context).length;
    if (count === 0) throw new Error("/proc lists no process");
    return [{ count }];
  },
};
