import { unixAddOns } from "../packages/add-ons.js";
import { packageRows } from "../packages/count.js";
import { nativePackages } from "../packages/native.js";
import { withDetail } from "../parse.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";
import { fieldText } from "../units.js";

export const packages: Readout = {
  id: "packages",
  label: "Packages",
  description: "How many packages each package manager has installed",
  rows: "joined",
  fields: { manager: "text", count: "number" },
  text: (fields) => withDetail(fieldText(fields, "count", "number"), textField(fields, "manager")),
  linux: (probe): Fields[] => packageRows([...nativePackages(probe), ...unixAddOns(probe)]),
};
