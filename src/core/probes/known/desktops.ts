import { type Context, env } from "../../context/context.js";
import { baseName } from "../../system/paths.js";
import { itemAt, type Names, nameTable } from "../../text/strings.js";
import { windowManagerName } from "./window-managers.js";

const knownDesktop = nameTable(
  (): Names => ({
    kde: "KDE Plasma",
    plasma: "KDE Plasma",
    plasmawayland: "KDE Plasma",
    gnome: "GNOME",
    "gnome-classic": "GNOME Classic",
    "gnome-flashback": "GNOME Flashback",
    xfce: "Xfce",
    xfce4: "Xfce",
    "x-cinnamon": "Cinnamon",
    cinnamon: "Cinnamon",
    mate: "MATE",
    lxqt: "LXQt",
    lxde: "LXDE",
    budgie: "Budgie",
    pantheon: "Pantheon",
    deepin: "Deepin",
    dde: "Deepin",
    unity: "Unity",
    cosmic: "COSMIC",
    ukui: "UKUI",
    tde: "Trinity",
    trinity: "Trinity",
    enlightenment: "Enlightenment",
    lumina: "Lumina",
    phosh: "Phosh",
  }),
);

// Values of XDG_CURRENT_DESKTOP that mean a bare window manager, without being its name.
const NO_DESKTOP = ["none", "wlroots", "x-generic", "start-hyprland", "i3-with-shmlog"];

/** The session's names in lower case, the most specific first, as in `ubuntu:GNOME`. */
export function sessionNames(context: Context): string[] {
  const declared =
    env(context, "XDG_CURRENT_DESKTOP") ||
    env(context, "XDG_SESSION_DESKTOP") ||
    baseName(env(context, "DESKTOP_SESSION"));
  // NixOS joins a desktop and a window manager, as in `none+i3`.
  // For scriptc: it has no `replaceAll`, hence the split and join.
  return declared === "" ? [] : declared.toLowerCase().split("+").join(":").split(":");
}

/** Empty where there is no desktop, or only a window manager. */
export function desktopName(context: Context): string {
  const names = sessionNames(context);
  const known = names.find((name) => knownDesktop(name) !== "");
  if (known !== undefined) return knownDesktop(known);
  if (names.some((name) => NO_DESKTOP.includes(name) || windowManagerName(name) !== "")) return "";
  return itemAt(env(context, "XDG_CURRENT_DESKTOP").split(":"), 0);
}
