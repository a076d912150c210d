import { orMissing } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { inputDevices } from "../probes/linux/input-devices.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export function mouse(): LinuxReadout {
  return {
    id: "mouse",
    label: "Mouse",
    description: "Each mouse and touchpad",
    rows: "many",
    fields: { name: "text" },
    masks: { name: "mouse" },
    text: (fields) => textField(fields, "name"),
    linux(context): Fields[] {
      const rows = inputDevices(context, "mouse").map(({ name }): Fields => ({ name }));
      return orMissing(rows, "the kernel lists no mouse");
    },
  };
}
