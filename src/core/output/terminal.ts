import type { System } from "../system/system.js";
import type { ColorLevel } from "../text/color.js";

export type ColorMode = "auto" | "always" | "never" | "16" | "256" | "truecolor";

/** What standard output is connected to. `columns` is 0 if unknown. */
export interface Screen {
  isTerminal: boolean;
  columns: number;
  /** If the output is a pipe: the width of the terminal on standard error or input, where it probably ends up. */
  columnsBeyondPipe?: number;
}

const WIDEST_TERMINAL = 5000;
const TRUECOLOR_TERMS = ["direct", "truecolor", "kitty", "ghostty", "wezterm", "alacritty", "foot", "contour"];
const TRUECOLOR_PROGRAMS = ["iTerm.app", "WezTerm", "vscode", "ghostty"];

/** chalk's detection is not used here: it loads `node:tty`, and knows no level for output that is piped. */
export function colorLevel(mode: ColorMode, system: System, screen: Screen): ColorLevel {
  if (mode === "never") return "none";
  if (mode === "always") return terminalLevel(system);
  if (mode !== "auto") return mode;
  const forced = system.env("FORCE_COLOR");
  if (forced === "0" || forced === "false") return "none";
  if (forced === "1") return "16";
  if (forced === "2") return "256";
  if (forced === "3") return "truecolor";
  if (forced !== undefined) return terminalLevel(system);
  const isUnwanted = system.env("NO_COLOR") !== undefined || !screen.isTerminal || system.env("TERM") === "dumb";
  return isUnwanted ? "none" : terminalLevel(system);
}

function terminalLevel(system: System): ColorLevel {
  const term = system.env("TERM") ?? "";
  const byName = term.includes("256") ? "256" : "16";
  // GNU screen passes on the variables of the terminal around it, but reads a truecolor code as five separate codes.
  if (term.startsWith("screen") && (system.env("STY") !== undefined || system.env("TMUX") === undefined)) return byName;
  if (TRUECOLOR_TERMS.some((name) => term.includes(name))) return "truecolor";
  // Its `term` setting can give it any name.
  if (system.env("STY") !== undefined) return byName;
  const declared = system.env("COLORTERM") ?? "";
  if (declared === "truecolor" || declared === "24bit") return "truecolor";
  if (TRUECOLOR_PROGRAMS.includes(system.env("TERM_PROGRAM") ?? "")) return "truecolor";
  // Every Windows that runs Node 20 has a truecolor console.
  if (system.platform === "windows" || system.env("WT_SESSION") !== undefined) return "truecolor";
  return byName;
}

/** Whether the terminal lacks glyphs that tsfetch would draw. */
export function needsAscii(system: System): boolean {
  const term = system.env("TERM") ?? "";
  return term === "dumb" || isLinuxConsole(term) || hasOtherCharset(system);
}

/** The Linux console has more than ASCII: lines and a few shapes. */
export function hasConsoleFont(system: System): boolean {
  return isLinuxConsole(system.env("TERM") ?? "") && !hasOtherCharset(system);
}

function isLinuxConsole(term: string): boolean {
  return term === "linux" || term.startsWith("linux-") || term === "screen.linux";
}

/** `C` and `POSIX` name no charset, and are mostly what containers have by accident. */
function hasOtherCharset(system: System): boolean {
  const locale = system.env("LC_ALL") ?? system.env("LC_CTYPE") ?? system.env("LANG") ?? "";
  const dot = locale.indexOf(".");
  const charset = locale.slice(dot + 1).toLowerCase();
  return dot >= 0 && !charset.startsWith("utf-8") && !charset.startsWith("utf8");
}

export function columnsOf(system: System, screen: Screen): number {
  const columns = screen.columns > 0 ? screen.columns : Number(system.env("COLUMNS") ?? "0");
  return columns > 0 ? Math.min(Math.floor(columns), WIDEST_TERMINAL) : 0;
}
