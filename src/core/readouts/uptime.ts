import { readText } from "../context/context.js";
import { need, nodeTask } from "../context/jobs.js";
import type { LinuxReadout } from "../context/probe.js";
import { type Fields, numberField } from "../snapshot/snapshot.js";
import { formatDuration } from "../snapshot/units.js";
import { toNumber } from "../text/strings.js";

export const uptime: LinuxReadout = {
  id: "uptime",
  label: "Uptime",
  description: "The time since boot",
  rows: "one",
  fields: { seconds: "seconds" },
  text(fields, wording) {
    const seconds = numberField(fields, "seconds");
    return seconds === undefined ? "" : formatDuration(seconds, wording.longUptime, wording.units);
  },
  linux(context): Fields[] {
    // The file comes first: in an LXC guest it is the guest's own, while system calls tell of the host.
    const seconds = toNumber(readText(context, "/proc/uptime") || need(context, nodeTask(["uptime"])));
    if (seconds === undefined) throw new Error("/proc/uptime holds no number");
    return [{ seconds: Math.floor(seconds) }];
  },
};
