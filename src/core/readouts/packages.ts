import type { LinuxReadout } from "../context/probe.js";
import { unixAddOns } from "../probes/packages/add-ons.js";
import { packageRows } from "../probes/packages/count.js";
import { systemPackages } from "../probes/packages/system-managers.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { withDetail } from "../text/strings.js";

export const packages: LinuxReadout = {
  id: "packages",
  label: "Packages",
  description: "How many packages each package manager has installed",
  rows: "joined",
  fields: { manager: "text", count: "number" },
  text: (fields) => withDetail(fieldText(fields, "count", "number"), textField(fields, "manager")),
  linux: (context): Fields[] => packageRows([...systemPackages(context), ...unixAddOns(context)]),
};
