import { orMissing } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { serverScreens } from "../probes/desktop/display.js";
import { kernelScreens } from "../probes/desktop/drm.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { withDetail } from "../text/strings.js";

export const resolution: LinuxReadout = {
  id: "resolution",
  label: "Resolution",
  description: "The size, refresh rate and scale of each display",
  rows: "many",
  fields: {
    name: "text",
    connector: "text",
    width: "number",
    height: "number",
    hertz: "hertz",
    scale: "number",
    rotation: "number",
    inches: "number",
    built_in: "flag",
    primary: "flag",
  },
  text(fields) {
    const width = fieldText(fields, "width", "number");
    const height = fieldText(fields, "height", "number");
    if (width === "" || height === "") return textField(fields, "name");
    const rate = fieldText(fields, "hertz", "hertz");
    const scale = fieldText(fields, "scale", "number");
    const mode = `${width}x${height}${rate === "" ? "" : ` @ ${rate}`}`;
    return withDetail(scale === "" || scale === "1" ? mode : `${mode}, ${scale}x`, textField(fields, "name"));
  },
  linux(context): Fields[] {
    const inUse = serverScreens(context);
    return inUse.length > 0 ? inUse : orMissing(kernelScreens(context), "no display is connected");
  },
};
