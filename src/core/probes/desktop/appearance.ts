import { type Context, readShared } from "../../context/context.js";
import { program, until, want } from "../../context/jobs.js";
import { type Fields, textField } from "../../snapshot/snapshot.js";
import { fieldText } from "../../snapshot/units.js";
import { folderFromEnv, homeFolder } from "../../system/folders.js";
import { stamp } from "../../system/system.js";
import {
  capture,
  entry,
  itemAt,
  lookUp,
  type Names,
  phrase,
  restOfLine,
  toNumber,
  unquote,
  withDetail,
} from "../../text/strings.js";
import { desktopName } from "../known/desktops.js";

/** What one setting is called in each place that may hold it. */
export interface Setting {
  /** A file in the config folder, a section and a key. */
  kde: string[];
  gsettings: string;
  xfce: string;
  gtk: string;
}

const SCHEMAS: Names = {
  GNOME: "org.gnome.desktop.interface",
  "GNOME Classic": "org.gnome.desktop.interface",
  Budgie: "org.gnome.desktop.interface",
  Pantheon: "org.gnome.desktop.interface",
  Unity: "org.gnome.desktop.interface",
  Cinnamon: "org.cinnamon.desktop.interface",
  MATE: "org.mate.interface",
};

/** A path in the user's config folder; empty if there is none. */
export function configPath(context: Context, name: string): string {
  const home = homeFolder(context.system);
  const folder = folderFromEnv(context.system, "XDG_CONFIG_HOME") ?? (home === undefined ? "" : `${home}/.config`);
  return folder === "" ? "" : `${folder}/${name}`;
}

export function readConfig(context: Context, name: string): string {
  return readShared(context, configPath(context, name));
}

export function iniValue(text: string, section: string, key: string): string {
  const start = text.indexOf(`[${section}]`);
  if (start < 0) return "";
  const end = text.indexOf("\n[", start);
  return unquote(entry(text.slice(start, end < 0 ? text.length : end), key, "="));
}

/** Asked again only when the user's dconf database has changed. */
export function gsetting(context: Context, schema: string, key: string): string {
  const changes = `${context.boot} ${stamp(context.system, configPath(context, "dconf/user"))}`;
  return unquote(want(context, until(program(["gsettings", "get", schema, key]), changes)).trim());
}

export function xfconfValue(context: Context, channel: string, name: string): string {
  const text = readConfig(context, `xfce4/xfconf/xfce-perchannel-xml/${channel}.xml`);
  const at = text.indexOf(`<property name="${name}"`);
  return at < 0 ? "" : capture(restOfLine(text, at), /value="([^"]*)"/);
}

/** Qt writes a font as its family, its size, and a row of further numbers. */
export function qtFont(description: string): string {
  return phrase(description.split(",").slice(0, 2));
}

/** The desktop's own store comes first: GTK's files are often stale beside it. */
export function appearance(context: Context, setting: Setting): string {
  return fromDesktop(context, setting) || fromGtk(context, setting.gtk);
}

function fromDesktop(context: Context, setting: Setting): string {
  const desktop = desktopName(context);
  if (desktop === "Xfce") return xfconfValue(context, "xsettings", setting.xfce);
  if (desktop === "KDE Plasma") {
    const from = (folder: string): string =>
      iniValue(readConfig(context, folder + itemAt(setting.kde, 0)), itemAt(setting.kde, 1), itemAt(setting.kde, 2));
    // What the global theme sets is kept apart from what the user has changed.
    return qtFont(from("") || from("kdedefaults/"));
  }
  const mouse = desktop === "MATE" && setting.gsettings === "cursor-theme";
  const schema = mouse ? "org.mate.peripherals-mouse" : lookUp(SCHEMAS, desktop);
  return schema === "" ? "" : gsetting(context, schema, setting.gsettings);
}

function fromGtk(context: Context, key: string): string {
  const paths = [
    configPath(context, "gtk-4.0/settings.ini"),
    configPath(context, "gtk-3.0/settings.ini"),
    `${homeFolder(context.system) ?? ""}/.gtkrc-2.0`,
    "/etc/gtk-3.0/settings.ini",
  ];
  return paths.map((path) => unquote(entry(readShared(context, path), key, "="))).find((value) => value !== "") ?? "";
}

export function namedRow(name: string, what: string): Fields[] {
  if (name === "") throw new Error(`neither the desktop nor GTK has ${what} set`);
  return [{ name }];
}

/** From `Noto Sans 10`. */
export function fontRow(description: string): Fields {
  const size = capture(description, /[ ,]+(\d+(?:\.\d+)?)$/);
  return { name: size === "" ? description : description.replace(/[ ,]+[\d.]+$/, ""), size: toNumber(size) };
}

export function fontText(fields: Fields): string {
  const size = fieldText(fields, "size", "number");
  return withDetail(textField(fields, "name"), size === "" ? "" : `${size} pt`);
}
