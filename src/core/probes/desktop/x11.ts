import { type Context, env } from "../../context/context.js";
import { program, want } from "../../context/jobs.js";
import type { Fields } from "../../snapshot/snapshot.js";
import { findProgram } from "../../system/paths.js";
import { stamp } from "../../system/system.js";
import { capture, lines, toNumber } from "../../text/strings.js";

// Nothing on disk changes when the mode or the window manager does.
const ASK_AGAIN_SECONDS = 600;

/** The number in DISPLAY. Empty for a display on another host, since reaching that would use the network. */
export function localDisplay(context: Context): string {
  return capture(env(context, "DISPLAY"), /^(?:unix)?:(\d+)/);
}

/** Changes when the X server is started anew; empty if there is none. */
export function displayStamp(context: Context): string {
  const display = localDisplay(context);
  return display === "" ? "" : stamp(context.system, `/tmp/.X11-unix/X${display}`);
}

function askServer(context: Context, name: string, options: string[], keep: string): string {
  const server = displayStamp(context);
  const path = server === "" ? undefined : findProgram(context.system, name);
  if (path === undefined) return "";
  const job = program([path, "-display", `:${localDisplay(context)}`, ...options]);
  return want(context, { ...job, stamp: server, seconds: ASK_AGAIN_SECONDS, keep });
}

export function x11Screens(context: Context): Fields[] {
  // `--current` does not poll the outputs, which would wake a sleeping GPU.
  const screens = parseXrandr(askServer(context, "xrandr", ["--current"], " connected|\\*"));
  if (screens.length > 0 || context.pending.length > 0) return screens;
  const size = capture(askServer(context, "xdpyinfo", [], "^dimensions:"), /(\d+x\d+) pixels/);
  return size === "" ? [] : [sizeFields(size)];
}

/** From `1920x1080`. */
export function sizeFields(size: string): Fields {
  return { width: toNumber(size), height: toNumber(size.slice(size.indexOf("x") + 1)) };
}

function parseXrandr(output: string): Fields[] {
  const screens: Fields[] = [];
  let connector = "";
  for (const line of lines(output)) {
    if (line.includes(" connected")) connector = line.slice(0, line.indexOf(" "));
    if (!/^\d+x\d+.*\*/.test(line)) continue;
    const screen = sizeFields(line);
    const hertz = toNumber(capture(line, /([\d.]+)\*/)) ?? 0;
    screen.hertz = hertz > 0 ? hertz : undefined;
    screen.connector = connector;
    screens.push(screen);
  }
  return screens;
}

/** The name that the window manager gives itself. */
export function x11WindowManager(context: Context): string {
  const window = capture(askServer(context, "xprop", ["-root", "_NET_SUPPORTING_WM_CHECK"], ""), /# (0x\w+)/);
  return window === "" ? "" : capture(askServer(context, "xprop", ["-id", window, "_NET_WM_NAME"], ""), /= "(.*)"/);
}
