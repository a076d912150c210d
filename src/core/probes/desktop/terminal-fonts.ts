import { type Context, env, readFirst, readText } from "../../context/context.js";
import { homeFolder } from "../../system/folders.js";
import { capture, entry, itemAt, phrase, toNumber, unquote, valuesOf } from "../../text/strings.js";
import { shellVariable } from "../linux/os-release.js";
import { gsetting, iniValue, qtFont, readConfig, xfconfValue } from "./appearance.js";

/** The font in a terminal's own settings, as `Name Size`. Empty if it has none set, or keeps it out of reach. */
export function configuredFont(context: Context, terminal: string): string {
  const home = homeFolder(context.system) ?? "";
  if (terminal === "kitty") return kitty(readConfig(context, "kitty/kitty.conf"));
  if (terminal === "Konsole" || terminal === "Yakuake") return konsole(context, home);
  if (terminal === "GNOME Terminal") return gnomeTerminal(context);
  if (terminal === "GNOME Console" || terminal === "Ptyxis") return systemMonospace(context);
  if (terminal === "Xfce Terminal") {
    return (
      xfconfValue(context, "xfce4-terminal", "font-name") ||
      entry(readConfig(context, "xfce4/terminal/terminalrc"), "FontName", "=")
    );
  }
  if (terminal === "foot") return fontconfigFont(entry(readConfig(context, "foot/foot.ini"), "font", "="));
  if (terminal === "Ghostty") {
    const text = readConfig(context, "ghostty/config.ghostty") || readConfig(context, "ghostty/config");
    return sized(unquote(entry(text, "font-family", "=")), entry(text, "font-size", "="));
  }
  if (terminal === "Alacritty") {
    const text = readConfig(context, "alacritty/alacritty.toml") || readText(context, `${home}/.alacritty.toml`);
    const family = iniValue(text, "font.normal", "family") || capture(text, /^\s*normal\b.*family\s*=\s*["']([^"']+)/m);
    return sized(family, iniValue(text, "font", "size"));
  }
  if (terminal === "WezTerm") {
    const text = readConfig(context, "wezterm/wezterm.lua") || readText(context, `${home}/.wezterm.lua`);
    const family = capture(text, /^[^-\n]*\bfont\s*=\s*wezterm\.font\w*[^"']{0,40}["']([^"']+)/m);
    return sized(family, capture(text, /^[^-\n]*\bfont_size\s*=\s*([\d.]+)/m));
  }
  if (terminal === "xterm" || terminal === "urxvt")
    return xResources(readFirst(context, [`${home}/.Xresources`, `${home}/.Xdefaults`]), terminal);
  return terminal.startsWith("tty") ? shellVariable(readText(context, "/etc/vconsole.conf"), "FONT") : "";
}

function sized(family: string, size: string): string {
  return family === "" ? "" : phrase([family, `${toNumber(size) ?? ""}`]);
}

/** A later line overrides an earlier one, and kitty's font chooser adds its own at the end. */
function kitty(text: string): string {
  const last = (key: string): string => itemAt(valuesOf(text, key, "", Infinity), -1);
  const family = last("font_family");
  return sized(capture(family, /family=["']([^"']+)/) || capture(family, /family=(\S+)/) || family, last("font_size"));
}

/** From `Hack:size=11, Noto Color Emoji`. */
function fontconfigFont(pattern: string): string {
  return sized(capture(pattern, /^(?:xft:)?([^:,]+)/), capture(pattern, /^[^,]*:size=([\d.]+)/));
}

function xResources(text: string, terminal: string): string {
  if (terminal === "urxvt") return fontconfigFont(capture(text, /^u?rxvt[.*]font:\s*(.*)/im));
  const face = fontconfigFont(capture(text, /^u?xterm[\w.*]*faceName:\s*(.*)/im));
  return sized(face, capture(text, /^u?xterm[\w.*]*faceSize:\s*(.*)/im));
}

function konsole(context: Context, home: string): string {
  const profile = entry(readConfig(context, "konsolerc"), "DefaultProfile", "=");
  const data = env(context, "XDG_DATA_HOME") || `${home}/.local/share`;
  const own = profile === "" ? "" : iniValue(readText(context, `${data}/konsole/${profile}`), "Appearance", "Font");
  return qtFont(own || iniValue(readConfig(context, "kdeglobals"), "General", "fixed"));
}

function systemMonospace(context: Context): string {
  return gsetting(context, "org.gnome.desktop.interface", "monospace-font-name");
}

function gnomeTerminal(context: Context): string {
  const profile = gsetting(context, "org.gnome.Terminal.ProfilesList", "default");
  if (profile === "") return "";
  const schema = `org.gnome.Terminal.Legacy.Profile:/org/gnome/terminal/legacy/profiles:/:${profile}/`;
  const own = gsetting(context, schema, "font");
  const system = systemMonospace(context);
  return gsetting(context, schema, "use-system-font") === "false" ? own : system;
}
