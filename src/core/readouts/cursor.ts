import { type Context, env } from "../context/context.js";
import { wantsDetails } from "../context/details.js";
import type { Definition } from "../context/probe.js";
import { fromDesktop, fromGtk, requireSetting, type Setting } from "../probes/desktop/appearance.js";
import { inScreenSession } from "../probes/desktop/screen-session.js";
import { loadedResources, resourceValue, usualResources } from "../probes/desktop/x-resources.js";
import { sessionNames } from "../probes/known/desktops.js";
import { sessionType } from "../probes/known/window-managers.js";
import { wslName } from "../probes/linux/environment.js";
import { dataPaths, firstIniValue, homePath } from "../probes/shared/config-files.js";
import type { Row } from "../snapshot/row.js";
import { textField } from "../snapshot/snapshot.js";
import { lines, toNumber } from "../text/strings.js";

const THEME: Setting = {
  kde: ["kcminputrc", "Mouse", "cursorTheme", "breeze_cursors"],
  lxqt: ["session.conf", "Mouse", "cursor_theme"],
  gsettings: "cursor-theme",
  xsettings: "Gtk/CursorThemeName",
  gtk: "gtk-cursor-theme-name",
};

const SIZE: Setting = {
  kde: ["kcminputrc", "Mouse", "cursorSize", "24"],
  lxqt: ["session.conf", "Mouse", "cursor_size"],
  gsettings: "cursor-size",
  xsettings: "Gtk/CursorThemeSize",
  gtk: "gtk-cursor-theme-size",
};

const FIELDS = { name: "text", size: "number" } as const;

export const cursor = (): Definition<"cursor", typeof FIELDS> => ({
  id: "cursor",
  label: "Cursor",
  description: "The mouse pointer's theme",
  rows: "one",
  fields: FIELDS,
  text: (row) => textField(row, "name"),
  linux: (context): Row<"cursor">[] => inScreenSession(context, "display and settings", () => cursorRows(context)),
});

function cursorRows(context: Context): Row<"cursor">[] {
  if (wslName(context) !== "" && sessionNames(context).length === 0) throw new Error("Windows draws the pointer");
  const chosen = cursorSetting(context, THEME, "theme");
  // The theme `default` only points to another.
  const name = chosen === "" || chosen === "default" ? defaultTheme(context) || chosen : chosen;
  const row: Row<"cursor"> = { name: requireSetting(name, "a cursor theme") };
  const size = wantsDetails(context, "cursor", ["size"]) ? (toNumber(cursorSetting(context, SIZE, "size")) ?? 0) : 0;
  if (size > 0) row.size = size;
  return [row];
}

/**
 * A desktop draws the pointer by its own setting, and a bare compositor by its variables. Both come before the X
 * server's resources, and those before any file.
 */
function cursorSetting(context: Context, setting: Setting, part: string): string {
  const names = sessionNames(context);
  const isHyprland =
    names.includes("hyprland") || (names.length === 0 && env(context, "HYPRLAND_INSTANCE_SIGNATURE") !== "");
  const chosen =
    (isHyprland ? env(context, `HYPRCURSOR_${part.toUpperCase()}`) : fromDesktop(context, setting)) ||
    env(context, `XCURSOR_${part.toUpperCase()}`);
  if (chosen !== "") return chosen;
  const resource = [["Xcursor"], [part]];
  const loaded = sessionType(context) === "X11" ? loadedResources(context) : undefined;
  return (
    resourceValue(lines(loaded ?? ""), resource) ||
    fromGtk(context, setting) ||
    (loaded === undefined ? resourceValue(usualResources(context), resource) : "")
  );
}

function defaultTheme(context: Context): string {
  const paths = [homePath(context, ".icons/default/index.theme"), ...dataPaths(context, "icons/default/index.theme")];
  return firstIniValue(context, paths, "Icon Theme", "Inherits");
}
