import { env } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { appearance, namedRow } from "../probes/desktop/appearance.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export const theme: LinuxReadout = {
  id: "theme",
  label: "Theme",
  description: "The desktop's widget theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(context): Fields[] {
    const kde = ["kdeglobals", "KDE", "widgetStyle"];
    const setting = { kde, gsettings: "gtk-theme", xfce: "ThemeName", gtk: "gtk-theme-name" };
    return namedRow(env(context, "GTK_THEME") || appearance(context, setting), "a theme");
  },
};
