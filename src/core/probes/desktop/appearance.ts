import { type Context, env } from "../../context/context.js";
import { itemAt, lookUp, type Names } from "../../text/strings.js";
import { desktopName } from "../known/desktops.js";
import { sessionType } from "../known/window-managers.js";
import { configPath, configPaths, firstIniValue, homePath, iniValue, readSettings } from "../shared/config-files.js";
import { gsetting, gsettingDefault } from "./gsettings.js";
import { kdeValue, xfconfValue } from "./stores.js";
import { answeringXServer } from "./x11.js";
import { xsetting } from "./xsettings.js";

/** What one setting is called in each place that may hold it. */
export interface Setting {
  /** A file in the config folder, a section, a key, and Plasma's default. */
  kde: string[];
  /** A file, a section and a key. */
  lxqt: string[];
  gsettings: string;
  /** As XSETTINGS has it, such as `Net/ThemeName`. */
  xsettings: string;
  gtk: string;
}

export const GNOME_INTERFACE = "org.gnome.desktop.interface";
const SCHEMAS: Names = {
  GNOME: GNOME_INTERFACE,
  "GNOME Classic": GNOME_INTERFACE,
  "GNOME Flashback": GNOME_INTERFACE,
  Budgie: GNOME_INTERFACE,
  Pantheon: GNOME_INTERFACE,
  Phosh: GNOME_INTERFACE,
  Unity: GNOME_INTERFACE,
  Cinnamon: "org.cinnamon.desktop.interface",
  MATE: "org.mate.interface",
};

/** The desktop's own store comes first, because GTK's files are often left over from an earlier setting. */
export function appearance(context: Context, setting: Setting): string {
  return fromDesktop(context, setting) || fromGtk(context, setting);
}

/** What is in force on an X11 display comes before what is stored. Empty for a window manager with no settings daemon. */
export function fromDesktop(context: Context, setting: Setting): string {
  const desktop = desktopName(context);
  // These two are written in Qt, and their XSETTINGS only dress the GTK programs among theirs.
  if (desktop === "KDE Plasma" || desktop === "LXQt") return fromStore(context, desktop, setting);
  return fromXsettings(context, setting) || fromStore(context, desktop, setting);
}

function fromXsettings(context: Context, setting: Setting): string {
  const server = sessionType(context) === "X11" ? answeringXServer(context) : undefined;
  return server === undefined ? "" : xsetting(server.settings, setting.xsettings);
}

function fromStore(context: Context, desktop: string, setting: Setting): string {
  const { kde, lxqt, xsettings } = setting;
  if (desktop === "Xfce") return xfconfValue(context, "xsettings", xsettings.slice(xsettings.indexOf("/") + 1));
  if (desktop === "KDE Plasma")
    return kdeValue(context, itemAt(kde, 0), itemAt(kde, 1), itemAt(kde, 2)) || itemAt(kde, 3);
  if (desktop === "LXQt") {
    return firstIniValue(context, configPaths(context, `lxqt/${itemAt(lxqt, 0)}`), itemAt(lxqt, 1), itemAt(lxqt, 2));
  }
  if (desktop === "LXDE") {
    const paths = configPaths(context, `lxsession/${env(context, "DESKTOP_SESSION") || "LXDE"}/desktop.conf`);
    // LXDE puts the type before each key: `i` for an integer and `s` for a string.
    return firstIniValue(context, paths, "GTK", `${xsettings.endsWith("Size") ? "i" : "s"}${xsettings}`);
  }
  const isMateCursor = desktop === "MATE" && setting.gsettings.startsWith("cursor-");
  const schema = isMateCursor ? "org.mate.peripherals-mouse" : lookUp(SCHEMAS, desktop);
  return schema === "" ? "" : gsetting(context, schema, setting.gsettings);
}

/**
 * On Wayland, GTK takes these from GSettings under any compositor. Its files count only where that has the default
 * value.
 */
export function fromGtk(context: Context, setting: Setting): string {
  const inFiles = fromGtkFiles(context, setting.gtk);
  if (env(context, "WAYLAND_DISPLAY") === "") return inFiles;
  const inGsettings = gsetting(context, GNOME_INTERFACE, setting.gsettings);
  if (inFiles === "" || inGsettings === "" || inFiles === inGsettings) return inGsettings || inFiles;
  return inGsettings === gsettingDefault(context, GNOME_INTERFACE, setting.gsettings) ? inFiles : inGsettings;
}

function fromGtkFiles(context: Context, key: string): string {
  const own = [configPath(context, "gtk-4.0/settings.ini"), configPath(context, "gtk-3.0/settings.ini")];
  const shared = [...configPaths(context, "gtk-3.0/settings.ini"), "/etc/gtk-3.0/settings.ini"];
  return (
    firstIniValue(context, own, "Settings", key) ||
    iniValue(readSettings(context, homePath(context, ".gtkrc-2.0")), "", key) ||
    firstIniValue(context, shared, "Settings", key)
  );
}

/** Passes a setting's value on, or says that it is not set. `what` names the setting, as in "an icon theme". */
export function requireSetting(value: string, what: string): string {
  if (value === "") throw new Error(`neither the desktop nor GTK has ${what} set`);
  return value;
}
