import { type Context, cachedRows, readShared, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { chipFromDeviceTree } from "../probes/known/arm.js";
import { CPU_FOLDER, coreCount, cpuModel, listSize, threadCount } from "../probes/linux/cpuinfo.js";
import { deviceTree } from "../probes/linux/dmi.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { toNumber, withDetail } from "../text/strings.js";

export const cpu: LinuxReadout = {
  id: "cpu",
  label: "CPU",
  description: "The processor, and how many threads or cores it has",
  rows: "one",
  fields: { model: "text", threads: "number", cores: "number", max_hertz: "hertz" },
  text(fields, wording) {
    const threads = fieldText(fields, "threads", "number");
    const cores = fieldText(fields, "cores", "number");
    const count = wording.physicalCores ? cores || threads : threads || cores;
    const model = textField(fields, "model");
    return model === "" && count !== "" ? `${count} ${count === "1" ? "CPU" : "CPUs"}` : withDetail(model, count);
  },
  // The kernel takes long to write /proc/cpuinfo on a large machine.
  linux: (context): Fields[] =>
    cachedRows(context, "cpu", readShared(context, `${CPU_FOLDER}/online`), () => readCpu(context)),
};

function readCpu(context: Context): Fields[] {
  const cpuinfo = readText(context, "/proc/cpuinfo");
  if (cpuinfo === "") throw new Error("/proc/cpuinfo cannot be read");
  const threads = threadCount(cpuinfo);
  const model = cpuModel(cpuinfo, chipFromDeviceTree(deviceTree(context, "compatible")));
  return [
    {
      model,
      threads,
      cores: coreCount(cpuinfo) || coresFromTopology(context, threads),
      max_hertz: topSpeed(context, threads),
    },
  ];
}

function coresFromTopology(context: Context, threads: number): number | undefined {
  const siblings = listSize(readText(context, `${CPU_FOLDER}/cpu0/topology/thread_siblings_list`));
  return siblings === 0 ? undefined : Math.ceil(threads / siblings);
}

/** Intel numbers its fast cores first, ARM last, and a few chips put them in between. */
function topSpeed(context: Context, threads: number): number | undefined {
  let kilohertz = 0;
  for (const index of new Set([0, Math.floor(threads / 2), threads - 1])) {
    const limit = toNumber(readText(context, `${CPU_FOLDER}/cpu${index}/cpufreq/cpuinfo_max_freq`));
    kilohertz = Math.max(kilohertz, limit ?? 0);
  }
  return kilohertz === 0 ? undefined : kilohertz * 1000;
}
