import { env } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { appearance, namedRow, type Setting } from "../probes/desktop/appearance.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

const SETTING: Setting = {
  kde: ["kdeglobals", "KDE", "widgetStyle", "Breeze"],
  lxqt: ["lxqt.conf", "Qt", "style"],
  gsettings: "gtk-theme",
  xsettings: "Net/ThemeName",
  gtk: "gtk-theme-name",
};

export const theme: LinuxReadout = {
  id: "theme",
  label: "Theme",
  description: "The desktop's widget theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux: (context): Fields[] => namedRow(env(context, "GTK_THEME") || appearance(context, SETTING), "a theme"),
};
