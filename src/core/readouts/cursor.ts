import { env, readFirst } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { appearance, namedRow } from "../probes/desktop/appearance.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { homeFolder } from "../system/folders.js";
import { entry } from "../text/strings.js";

export const cursor: LinuxReadout = {
  id: "cursor",
  label: "Cursor",
  description: "The mouse pointer's theme",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(context): Fields[] {
    const kde = ["kcminputrc", "Mouse", "cursorTheme"];
    const setting = { kde, gsettings: "cursor-theme", xfce: "CursorThemeName", gtk: "gtk-cursor-theme-name" };
    const name = env(context, "XCURSOR_THEME") || appearance(context, setting);
    const defaults = [
      `${homeFolder(context.system) ?? ""}/.icons/default/index.theme`,
      "/usr/share/icons/default/index.theme",
    ];
    return namedRow(name || entry(readFirst(context, defaults), "Inherits", "="), "a cursor theme");
  },
};
