import { cachedRows, type Probe, readShared, readText } from "../context/context.js";
import { chipFromDeviceTree } from "../probes/known/arm.js";
import { CPU_FOLDER, coreCount, cpuModel, listSize, threadCount } from "../probes/linux/cpuinfo.js";
import { deviceTree } from "../probes/linux/dmi.js";
import type { Readout } from "../snapshot/readout.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { toNumber, withDetail } from "../text/strings.js";

export const cpu: Readout = {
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
  linux: (probe): Fields[] => cachedRows(probe, "cpu", readShared(probe, `${CPU_FOLDER}/online`), () => readCpu(probe)),
};

function readCpu(probe: Probe): Fields[] {
  const cpuinfo = readText(probe, "/proc/cpuinfo");
  if (cpuinfo === "") throw new Error("/proc/cpuinfo cannot be read");
  const threads = threadCount(cpuinfo);
  const model = cpuModel(cpuinfo, chipFromDeviceTree(deviceTree(probe, "compatible")));
  return [
    {
      model,
      threads,
      cores: coreCount(cpuinfo) || coresFromTopology(probe, threads),
      max_hertz: topSpeed(probe, threads),
    },
  ];
}

function coresFromTopology(probe: Probe, threads: number): number | undefined {
  const siblings = listSize(readText(probe, `${CPU_FOLDER}/cpu0/topology/thread_siblings_list`));
  return siblings === 0 ? undefined : Math.ceil(threads / siblings);
}

/** Intel numbers its fast cores first, ARM last, and a few chips put them in between. */
function topSpeed(probe: Probe, threads: number): number | undefined {
  let kilohertz = 0;
  for (const index of new Set([0, Math.floor(threads / 2), threads - 1])) {
    const limit = toNumber(readText(probe, `${CPU_FOLDER}/cpu${index}/cpufreq/cpuinfo_max_freq`));
    kilohertz = Math.max(kilohertz, limit ?? 0);
  }
  return kilohertz === 0 ? undefined : kilohertz * 1000;
}
