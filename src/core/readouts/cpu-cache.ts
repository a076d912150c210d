import { type Context, cachedRows, orMissing, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { CPU_FOLDER } from "../probes/linux/cpuinfo.js";
import { type Fields, numberField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { toNumber } from "../text/strings.js";

export function cpuCache(): LinuxReadout {
  return {
    id: "cpu_cache",
    label: "CPU Cache",
    description: "The size of each level of cache, over all cores",
    rows: "one",
    fields: { l1: "bytes", l1_data: "bytes", l1_instruction: "bytes", l2: "bytes", l3: "bytes", l4: "bytes" },
    text: (fields, wording) =>
      ["l1", "l2", "l3", "l4"]
        .filter((level) => numberField(fields, level) !== undefined)
        .map((level) => `${fieldText(fields, level, "bytes", wording.units)} ${level.toUpperCase()}`)
        .join(", "),
    linux(context): Fields[] {
      const rows = cachedRows(context, "cpu_cache", readText(context, `${CPU_FOLDER}/online`), () =>
        cacheRows(context),
      );
      return orMissing(rows, "the kernel gives no cache sizes");
    },
  };
}

function cacheRows(context: Context): Fields[] {
  const row: Fields = {};
  const counted = new Set<string>();
  const add = (field: string, bytes: number): void => {
    row[field] = (numberField(row, field) ?? 0) + bytes;
  };
  for (const cpu of context.system.list(CPU_FOLDER).filter((name) => /^cpu\d+$/.test(name))) {
    for (const index of context.system.list(`${CPU_FOLDER}/${cpu}/cache`).filter((name) => name.startsWith("index"))) {
      const read = (file: string): string => readText(context, `${CPU_FOLDER}/${cpu}/cache/${index}/${file}`);
      // Each thread that shares a cache lists it again.
      const identity = `${index} ${read("shared_cpu_list") || `${cpu}`}`;
      if (counted.has(identity)) continue;
      counted.add(identity);
      const level = read("level");
      const bytes = (toNumber(read("size")) ?? 0) * 1024;
      if (bytes <= 0 || !/^[1-4]$/.test(level)) continue;
      add(`l${level}`, bytes);
      const type = level === "1" ? read("type").toLowerCase() : "";
      if (type === "data" || type === "instruction") add(`l1_${type}`, bytes);
    }
  }
  return Object.keys(row).length === 0 ? [] : [row];
}
