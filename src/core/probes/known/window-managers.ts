import { type Context, env } from "../../context/context.js";
import { capture, type Names, nameTable } from "../../text/strings.js";

/** By process name, as Linux cuts it at 15 characters, or by XDG_CURRENT_DESKTOP. Empty for any other program. */
export const windowManagerName = nameTable(
  (): Names => ({
    kwin_wayland: "KWin",
    // kwin_wayland_wrapper, which makes the socket and starts kwin_wayland.
    kwin_wayland_wr: "KWin",
    kwin_x11: "KWin",
    kwin: "KWin",
    "gnome-shell": "Mutter",
    mutter: "Mutter",
    cinnamon: "Muffin",
    marco: "Marco",
    metacity: "Metacity",
    xfwm4: "Xfwm4",
    gala: "Gala",
    "budgie-wm": "Budgie WM",
    "cosmic-comp": "cosmic-comp",
    compiz: "Compiz",
    sway: "Sway",
    hyprland: "Hyprland",
    niri: "niri",
    river: "river",
    wayfire: "Wayfire",
    labwc: "labwc",
    weston: "Weston",
    dwl: "dwl",
    hikari: "hikari",
    gamescope: "gamescope",
    "gamescope-wl": "gamescope",
    i3: "i3",
    bspwm: "bspwm",
    awesome: "awesome",
    dwm: "dwm",
    qtile: "Qtile",
    xmonad: "xmonad",
    "xmonad-x86_64-l": "xmonad",
    herbstluftwm: "herbstluftwm",
    leftwm: "LeftWM",
    spectrwm: "spectrwm",
    openbox: "Openbox",
    fluxbox: "Fluxbox",
    icewm: "IceWM",
    jwm: "JWM",
    fvwm: "FVWM",
    fvwm2: "FVWM",
    // FVWM3 is named apart because its version numbers start again from 1.
    fvwm3: "FVWM3",
    wmaker: "Window Maker",
    pekwm: "pekwm",
    cwm: "cwm",
    twm: "twm",
    ctwm: "ctwm",
    enlightenment: "Enlightenment",
    ratpoison: "ratpoison",
    stumpwm: "StumpWM",
    sawfish: "Sawfish",
  }),
);

const compositorsOnly = (): string[] => [
  "Sway",
  "Hyprland",
  "niri",
  "river",
  "Wayfire",
  "labwc",
  "Weston",
  "dwl",
  "hikari",
  "gamescope",
  "cosmic-comp",
];

/** True for a Wayland compositor that is never an X11 window manager, though it may run in an X11 window. */
export function isCompositorOnly(name: string): boolean {
  return compositorsOnly().includes(name);
}

/** From _NET_WM_NAME, such as `Metacity (Marco)` or `IceWM 3.3.1 (Linux/x86_64)`. */
export function selfGivenName(given: string): string {
  const name = given.toLowerCase();
  if (name === "gnome shell") return "Mutter";
  if (name.includes("muffin")) return "Muffin";
  if (name.includes("budgie")) return "Budgie WM";
  // Every compositor built on wlroots or Smithay gives these names, so they identify none.
  if (name === "wlroots wm" || name === "smithay x wm") return "";
  return windowManagerName(capture(name, /\((\w+)\)$/)) || windowManagerName(capture(name, /^(\S+)/)) || given;
}

/** Names a compositor by Wayland interfaces that only it offers. Empty if there are none such. */
export function compositorOffering(interfaces: string[]): string {
  const has = (prefix: string): boolean => interfaces.some((name) => name.startsWith(prefix));
  if (has("hyprland_focus_grab") && has("hyprland_toplevel_export")) return "Hyprland";
  // labwc offers COSMIC's interface for workspaces too.
  if (has("zcosmic_toplevel_info")) return "cosmic-comp";
  if (has("zriver_") || has("river_window_manager")) return "river";
  if (has("zwf_shell")) return "Wayfire";
  if (has("weston_desktop_shell") || has("weston_rdprail_shell")) return "Weston";
  if (has("org_kde_plasma_shell")) return "KWin";
  return has("gtk_shell") && !has("zwlr_") ? "Mutter" : "";
}

/** `Wayland`, `X11`, or empty outside a graphical session. */
export function sessionType(context: Context): string {
  const declared = env(context, "XDG_SESSION_TYPE");
  if (env(context, "WAYLAND_DISPLAY") !== "" || declared === "wayland") return "Wayland";
  return env(context, "DISPLAY") !== "" || declared === "x11" ? "X11" : "";
}

/** The window manager whose own variable is set, such as SWAYSOCK; empty if none is. */
export function announcedWindowManager(context: Context): string {
  if (env(context, "HYPRLAND_INSTANCE_SIGNATURE") !== "") return "Hyprland";
  if (env(context, "SWAYSOCK") !== "") return "Sway";
  if (env(context, "NIRI_SOCKET") !== "") return "niri";
  return env(context, "I3SOCK") === "" ? "" : "i3";
}
