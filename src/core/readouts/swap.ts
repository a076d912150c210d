import type { LinuxReadout } from "../context/probe.js";
import { memoryField } from "../probes/linux/meminfo.js";
import { type Fields, numberField } from "../snapshot/snapshot.js";
import { usage, usageText } from "../snapshot/units.js";

export const swap: LinuxReadout = {
  id: "swap",
  label: "Swap",
  description: "Swap space in use",
  rows: "one",
  fields: { used: "bytes", total: "bytes", percent: "percent" },
  text: (fields, wording) =>
    numberField(fields, "total") === 0 ? "none" : usageText(fields, wording.memoryPercentage, wording),
  linux(context): Fields[] {
    const total = memoryField(context, "SwapTotal");
    if (total === undefined) throw new Error("/proc/meminfo cannot be read");
    return swapRows(total - (memoryField(context, "SwapFree") ?? total), total);
  },
};

export function swapRows(used: number, total: number): Fields[] {
  if (!(total > 0)) throw new Error("there is no swap space");
  return [usage(used, total)];
}
