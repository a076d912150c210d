import { env, type Probe, readText } from "../context/context.js";
import { displayStamp, localDisplay, x11WindowManager } from "../probes/desktop/x11.js";
import { desktopName, sessionNames } from "../probes/known/desktops.js";
import { announcedWindowManager, sessionType, windowManagerName } from "../probes/known/window-managers.js";
import { wslName } from "../probes/linux/environment.js";
import { findProcess, isOwnProcess, processName } from "../probes/linux/processes.js";
import type { Readout } from "../snapshot/readout.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { capture, lookUp, withDetail } from "../text/strings.js";

// Desktops that do not work with any other.
const BUILT_IN = "GNOME=Mutter|GNOME Classic=Mutter|Cinnamon=Muffin|Pantheon=Gala|COSMIC=cosmic-comp";

export const wm: Readout = {
  id: "wm",
  label: "WM",
  description: "The window manager or compositor",
  rows: "one",
  fields: { name: "text", session: "text" },
  text: (fields) => withDetail(textField(fields, "name"), textField(fields, "session")) || textField(fields, "session"),
  linux(probe): Fields[] {
    const session = sessionType(probe);
    if (session === "") throw new Error("there is no graphical session");
    const name = impliedName(probe, session) || runningName(probe, session) || x11WindowManager(probe);
    if (name === "") throw new Error("no window manager was found");
    return [{ name, session }];
  },
};

function impliedName(probe: Probe, session: string): string {
  const desktop = desktopName(probe);
  if (desktop === "KDE Plasma" && session === "Wayland") return "KWin";
  const own = sessionNames(probe)
    .map(windowManagerName)
    .find((name) => name !== "");
  const wslg = session === "Wayland" && wslName(probe) !== "" ? "WSLg" : "";
  return announcedWindowManager(probe) || lookUp(BUILT_IN, desktop) || (own ?? wslg);
}

function runningName(probe: Probe, session: string): string {
  const display = session === "X11" ? localDisplay(probe) : "";
  // A forwarded display is managed on another machine.
  if (session === "X11" && display === "") return "";
  const managesDisplay = (id: number): boolean => {
    if (windowManagerName(processName(probe, id)) === "" || !isOwnProcess(probe, id)) return false;
    const its = display === "" ? "" : capture(readText(probe, `/proc/${id}/environ`), /(?:^|\0)DISPLAY=:(\d+)/);
    return its === "" || its === display;
  };
  const id = findProcess(probe, "wm", `${env(probe, "WAYLAND_DISPLAY")} ${displayStamp(probe)}`, managesDisplay);
  return id === 0 ? "" : windowManagerName(processName(probe, id));
}
