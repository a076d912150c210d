import type { LinuxReadout } from "../context/probe.js";
import { appearance, namedRow } from "../probes/desktop/appearance.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export const icons: LinuxReadout = {
  id: "icons",
  label: "Icons",
  description: "The desktop's icon theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(context): Fields[] {
    const kde = ["kdeglobals", "Icons", "Theme"];
    const setting = { kde, gsettings: "icon-theme", xfce: "IconThemeName", gtk: "gtk-icon-theme-name" };
    return namedRow(appearance(context, setting), "an icon theme");
  },
};
