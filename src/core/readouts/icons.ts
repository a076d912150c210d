import type { LinuxReadout } from "../context/probe.js";
import { appearance, namedRow, type Setting } from "../probes/desktop/appearance.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

const SETTING: Setting = {
  kde: ["kdeglobals", "Icons", "Theme", "breeze"],
  lxqt: ["lxqt.conf", "General", "icon_theme"],
  gsettings: "icon-theme",
  xsettings: "Net/IconThemeName",
  gtk: "gtk-icon-theme-name",
};

export const icons: LinuxReadout = {
  id: "icons",
  label: "Icons",
  description: "The desktop's icon theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux: (context): Fields[] => namedRow(appearance(context, SETTING), "an icon theme"),
};
