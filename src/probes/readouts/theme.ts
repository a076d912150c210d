import { appearance, namedRow } from "../linux/appearance.js";
import { env } from "../probe.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";

export const theme: Readout = {
  id: "theme",
  label: "Theme",
  description: "The desktop's widget theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(probe): Fields[] {
    const kde = ["kdeglobals", "KDE", "widgetStyle"];
    const setting = { kde, gsettings: "gtk-theme", xfce: "ThemeName", gtk: "gtk-theme-name" };
    return namedRow(env(probe, "GTK_THEME") || appearance(probe, setting), "a theme");
  },
};
