import { readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText, percentOf } from "../snapshot/units.js";
import { toNumber } from "../text/strings.js";

const FOLDER = "/sys/class/backlight";

export const backlight: LinuxReadout = {
  id: "backlight",
  label: "Brightness",
  description: "The brightness of the built-in screen",
  rows: "one",
  fields: { percent: "percent" },
  text: (fields) => fieldText(fields, "percent", "percent"),
  linux(context): Fields[] {
    // ddcci is the driver for external monitors.
    const names = context.system.list(FOLDER).filter((name) => !name.startsWith("ddcci"));
    // Beside a driver's own control, the ACPI one is often not wired to anything.
    const generic = (name: string): boolean => name.startsWith("acpi_video");
    for (const name of [...names.filter((each) => !generic(each)), ...names.filter(generic)]) {
      // `actual_brightness` asks the hardware, and may wake a GPU.
      const level = toNumber(readText(context, `${FOLDER}/${name}/brightness`));
      const most = toNumber(readText(context, `${FOLDER}/${name}/max_brightness`)) ?? 0;
      if (level !== undefined && most > 0) return [{ percent: percentOf(level, most) }];
    }
    throw new Error(`there is no backlight in ${FOLDER}`);
  },
};
