import { orMissing } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { meaningful, productText, vendorName } from "../probes/known/firmware.js";
import { deviceTree, dmiField } from "../probes/linux/dmi.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { itemAt } from "../text/strings.js";

export function board(): LinuxReadout {
  return {
    id: "board",
    label: "Board",
    description: "The motherboard",
    rows: "one",
    fields: { vendor: "text", model: "text", version: "text" },
    text: (fields) => productText(textField(fields, "vendor"), textField(fields, "model")),
    linux(context): Fields[] {
      const rows = boardRows((name) => dmiField(context, name));
      const model = rows.length > 0 ? "" : itemAt(deviceTree(context, "model"), 0);
      return model === "" ? orMissing(rows, "neither DMI nor a device tree names the board") : [{ model }];
    },
  };
}

export function boardRows(field: (name: string) => string): Fields[] {
  const model = meaningful(field("board_name"));
  if (model === "") return [];
  return [{ vendor: vendorName(field("board_vendor")), model, version: meaningful(field("board_version")) }];
}
