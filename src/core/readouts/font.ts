import type { LinuxReadout } from "../context/probe.js";
import { appearance, fontRow, fontText } from "../probes/desktop/appearance.js";
import type { Fields } from "../snapshot/snapshot.js";

export const font: LinuxReadout = {
  id: "font",
  label: "Font",
  description: "The desktop's interface font",
  rows: "one",
  fields: { name: "text", size: "number" },
  text: (fields) => fontText(fields),
  linux(context): Fields[] {
    const kde = ["kdeglobals", "General", "font"];
    const description = appearance(context, { kde, gsettings: "font-name", xfce: "FontName", gtk: "gtk-font-name" });
    if (description === "") throw new Error("neither the desktop nor GTK has a font set");
    return [fontRow(description)];
  },
};
