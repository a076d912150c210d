import { orMissing } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { inputDevices } from "../probes/linux/input-devices.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export function keyboard(): LinuxReadout {
  return {
    id: "keyboard",
    label: "Keyboard",
    description: "Each keyboard",
    rows: "many",
    fields: { name: "text" },
    masks: { name: "keyboard" },
    text: (fields) => textField(fields, "name"),
    linux(context): Fields[] {
      const rows = inputDevices(context, "keyboard").map(({ name }): Fields => ({ name }));
      return orMissing(rows, "the kernel lists no keyboard");
    },
  };
}
