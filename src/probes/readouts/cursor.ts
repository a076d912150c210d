import { homeFolder } from "../../system/folders.js";
import { appearance, namedRow } from "../linux/appearance.js";
import { entry } from "../parse.js";
import { env, readFirst } from "../probe.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";

export const cursor: Readout = {
  id: "cursor",
  label: "Cursor",
  description: "The mouse pointer's theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(probe): Fields[] {
    const kde = ["kcminputrc", "Mouse", "cursorTheme"];
    const setting = { kde, gsettings: "cursor-theme", xfce: "CursorThemeName", gtk: "gtk-cursor-theme-name" };
    const name = env(probe, "XCURSOR_THEME") || appearance(probe, setting);
    const defaults = [
      `${homeFolder(probe.system) ?? ""}/.icons/default/index.theme`,
      "/usr/share/icons/default/index.theme",
    ];
    return namedRow(name || entry(readFirst(probe, defaults), "Inherits", "="), "a cursor theme");
  },
};
