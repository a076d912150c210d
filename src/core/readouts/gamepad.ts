import { type Context, orMissing, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { type InputDevice, inputDevices } from "../probes/linux/input-devices.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { folderOf } from "../system/paths.js";
import { itemAt, toNumber, withDetail } from "../text/strings.js";

export function gamepad(): LinuxReadout {
  return {
    id: "gamepad",
    label: "Gamepad",
    description: "Each game controller, and its charge",
    rows: "many",
    fields: { name: "text", percent: "percent" },
    masks: { name: "gamepad" },
    text: (fields) => withDetail(textField(fields, "name"), fieldText(fields, "percent", "percent")),
    linux(context): Fields[] {
      const rows = inputDevices(context, "gamepad").map((device) => gamepadRow(context, device));
      return orMissing(rows, "the kernel lists no game controller");
    },
  };
}

function gamepadRow(context: Context, device: InputDevice): Fields {
  const supplies = `${folderOf(folderOf(device.folder))}/power_supply`;
  const battery = itemAt(context.system.list(supplies), 0);
  return { name: device.name, percent: toNumber(readText(context, `${supplies}/${battery}/capacity`)) };
}
