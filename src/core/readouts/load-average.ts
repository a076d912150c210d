import { readShared } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { type Fields, numberField } from "../snapshot/snapshot.js";
import { itemAt, toNumber, words } from "../text/strings.js";

export const loadAverage: LinuxReadout = {
  id: "load_average",
  label: "Load",
  description: "The load averages over 1, 5 and 15 minutes",
  rows: "one",
  fields: { one: "number", five: "number", fifteen: "number" },
  text: (fields) =>
    ["one", "five", "fifteen"]
      .map((name) => numberField(fields, name)?.toFixed(2) ?? "")
      .filter((load) => load !== "")
      .join(", "),
  linux: (context): Fields[] => loadRows(readShared(context, "/proc/loadavg")),
};

export function loadRows(averages: string): Fields[] {
  const load = (index: number): number | undefined => toNumber(itemAt(words(averages), index));
  if (load(0) === undefined) throw new Error("the load averages cannot be read");
  return [{ one: load(0), five: load(1), fifteen: load(2) }];
}
