import { type Context, env } from "../../context/context.js";
import { lookUp, type Names } from "../../text/strings.js";

// By process name, as Linux cuts it at 15 characters, or by XDG_CURRENT_DESKTOP.
const WINDOW_MANAGERS: Names = {
  kwin_wayland: "KWin",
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
  fvwm3: "FVWM",
  wmaker: "Window Maker",
  pekwm: "pekwm",
  cwm: "cwm",
  twm: "twm",
  ctwm: "ctwm",
  enlightenment: "Enlightenment",
  ratpoison: "ratpoison",
  stumpwm: "StumpWM",
  sawfish: "Sawfish",
};

/** Empty for any other program. */
export function windowManagerName(program: string): string {
  return lookUp(WINDOW_MANAGERS, program);
}

/** `Wayland`, `X11`, or empty outside a graphical session. */
export function sessionType(context: Context): string {
  const declared = env(context, "XDG_SESSION_TYPE");
  if (env(context, "WAYLAND_DISPLAY") !== "" || declared === "wayland") return "Wayland";
  return env(context, "DISPLAY") !== "" || declared === "x11" ? "X11" : "";
}

/** The compositors that announce themselves to their clients. */
export function announcedWindowManager(context: Context): string {
  if (env(context, "HYPRLAND_INSTANCE_SIGNATURE") !== "") return "Hyprland";
  if (env(context, "SWAYSOCK") !== "") return "Sway";
  if (env(context, "NIRI_SOCKET") !== "") return "niri";
  return env(context, "I3SOCK") === "" ? "" : "i3";
}
