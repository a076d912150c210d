import { type Context, env, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { displayStamp, localDisplay, x11WindowManager } from "../probes/desktop/x11.js";
import { desktopName, sessionNames } from "../probes/known/desktops.js";
import { announcedWindowManager, sessionType, windowManagerName } from "../probes/known/window-managers.js";
import { wslName } from "../probes/linux/environment.js";
import { findProcess, isOwnProcess, processName } from "../probes/linux/processes.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { capture, lookUp, type Names, withDetail } from "../text/strings.js";

// Desktops that do not work with any other.
const BUILT_IN: Names = {
  GNOME: "Mutter",
  "GNOME Classic": "Mutter",
  Cinnamon: "Muffin",
  Pantheon: "Gala",
  COSMIC: "cosmic-comp",
};

export const wm: LinuxReadout = {
  id: "wm",
  label: "WM",
  description: "The window manager or compositor",
  rows: "one",
  fields: { name: "text", session: "text" },
  text: (fields) => withDetail(textField(fields, "name"), textField(fields, "session")) || textField(fields, "session"),
  linux(context): Fields[] {
    const session = sessionType(context);
    if (session === "") throw new Error("there is no graphical session");
    const name = impliedName(context, session) || runningName(context, session) || x11WindowManager(context);
    if (name === "") throw new Error("no window manager was found");
    return [{ name, session }];
  },
};

function impliedName(context: Context, session: string): string {
  const desktop = desktopName(context);
  if (desktop === "KDE Plasma" && session === "Wayland") return "KWin";
  const own = sessionNames(context)
    .map(windowManagerName)
    .find((name) => name !== "");
  const wslg = session === "Wayland" && wslName(context) !== "" ? "WSLg" : "";
  return announcedWindowManager(context) || lookUp(BUILT_IN, desktop) || (own ?? wslg);
}

function runningName(context: Context, session: string): string {
  const display = session === "X11" ? localDisplay(context) : "";
  // A forwarded display is managed on another machine.
  if (session === "X11" && display === "") return "";
  const managesDisplay = (id: number): boolean => {
    if (windowManagerName(processName(context, id)) === "" || !isOwnProcess(context, id)) return false;
    const its = display === "" ? "" : capture(readText(context, `/proc/${id}/environ`), /(?:^|\0)DISPLAY=:(\d+)/);
    return its === "" || its === display;
  };
  const id = findProcess(context, "wm", `${env(context, "WAYLAND_DISPLAY")} ${displayStamp(context)}`, managesDisplay);
  return id === 0 ? "" : windowManagerName(processName(context, id));
}
