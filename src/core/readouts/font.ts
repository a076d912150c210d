import type { LinuxReadout } from "../context/probe.js";
import { appearance, type Setting } from "../probes/desktop/appearance.js";
import { fontText, pangoFont, qtFont } from "../probes/desktop/font-names.js";
import type { Fields } from "../snapshot/snapshot.js";

const SETTING: Setting = {
  kde: ["kdeglobals", "General", "font", "Noto Sans,10,-1"],
  lxqt: ["lxqt.conf", "Qt", "font"],
  gsettings: "font-name",
  xsettings: "Gtk/FontName",
  gtk: "gtk-font-name",
};

export const font: LinuxReadout = {
  id: "font",
  label: "Font",
  description: "The desktop's interface font",
  rows: "one",
  fields: { name: "text", size: "number", pixels: "number" },
  text: (fields) => fontText(fields),
  linux(context): Fields[] {
    const description = appearance(context, SETTING);
    if (description === "") throw new Error("neither the desktop nor GTK has a font set");
    return [/,[-\d.]+,/.test(description) ? qtFont(description) : pangoFont(description)];
  },
};
