// Works out which picture protocol the terminal can show. The terminal is never queried, because its reply would be
// mixed up with what the user types.
import { linuxContext } from "../collect/collect.js";
import { type Context, env } from "../context/context.js";
import { NESTED } from "../context/jobs.js";
import { boxOf, CELLS, type PicturePlan, type PictureTarget } from "../output/picture.js";
import { MAX_PLACEHOLDER_ROWS } from "../output/place-picture.js";
import { colorLevel, type Screen } from "../output/terminal.js";
import { surroundings } from "../probes/known/terminals.js";
import { ancestry } from "../probes/linux/processes.js";
import { type FoundTerminal, findTerminal } from "../probes/linux/terminal.js";
import { textField } from "../snapshot/snapshot.js";
import { findProgram } from "../system/paths.js";
import type { System } from "../system/system.js";
import { itemAt, lookUp, type Names, nameTable } from "../text/strings.js";
import type { PreparedRun } from "./prepared-run.js";
import { sharesFiles } from "./shared-files.js";

/** What Node and the native program each do in their own way. */
export interface TerminalAccess {
  /** Standard output's columns, rows, width and height in pixels, with a space between them; 0 for an unknown one. */
  windowSize(): string;
  /** What a quick program prints; empty if it fails. */
  outputOf(program: string, args: string[]): string;
}

export const QUICK_PROGRAM_MS = 300;

const protocolOf = nameTable(
  (): Names => ({
    kitty: "kitty",
    Ghostty: "kitty",
    Konsole: "kitty",
    iTerm2: "iterm2",
    WezTerm: "iterm2",
    mlterm: "iterm2",
    foot: "sixel",
    Contour: "sixel",
  }),
);
// The terminals that play an animation by themselves, and in which protocol.
const PLAYERS: Names = { kitty: "kitty", iTerm2: "iterm2", WezTerm: "iterm2", mlterm: "iterm2" };
// For each terminal, the value of TERM that it alone sets.
const ownTerms = (): Names => ({
  kitty: "xterm-kitty",
  Ghostty: "xterm-ghostty",
  WezTerm: "wezterm",
  mlterm: "mlterm",
  foot: "foot",
  Contour: "contour",
});
// One of these is set in an editor's built-in terminal, which otherwise has the variables of the terminal around it.
const EDITOR_VARIABLES = ["NVIM", "VIM_TERMINAL", "INSIDE_EMACS"];
// Each of these is set by a terminal that leaves the variables of the one that started it as they are.
const otherTerminals = (): Names => ({
  ALACRITTY_WINDOW_ID: "Alacritty",
  KITTY_WINDOW_ID: "kitty",
  XTERM_VERSION: "xterm",
  VTE_VERSION: "VTE",
});
const FIRST_KONSOLE_WITH_PICTURES = 220400;
// The cell of a VT340 in pixels, used when the terminal does not report its size.
const USUAL_CELL_WIDTH = 10;
const USUAL_CELL_HEIGHT = 20;
const MAX_PIXELS = 9_000_000;

/**
 * Describes the terminal, with `protocol` set to the best that it is known to show. `wanted` is the protocol that the
 * picture asks for. It does not change the answer, but lets this skip what that picture will not need.
 */
export function findPictureTarget(
  run: PreparedRun,
  wanted: string,
  system: System,
  screen: Screen,
  access: TerminalAccess,
): PictureTarget {
  const level = colorLevel(run.color, system, screen);
  const target: PictureTarget = { ...CELLS, cellWidth: USUAL_CELL_WIDTH, cellHeight: USUAL_CELL_HEIGHT, level };
  target.playsIn = "any";
  if (!screen.isTerminal || wanted === "cells" || (wanted === "auto" && level === "none")) return target;
  identify(target, linuxContext(system, run.request), access);
  if (wanted === "auto" && target.protocol === "cells") return target;

  const size = access.windowSize().split(" ");
  const columns = Number(itemAt(size, 0));
  const rows = Number(itemAt(size, 1));
  const cellWidth = columns > 0 ? Math.floor(Number(itemAt(size, 2)) / columns) : 0;
  const cellHeight = rows > 0 ? Math.floor(Number(itemAt(size, 3)) / rows) : 0;
  const isMeasured = cellWidth > 1 && cellHeight > 1;
  if (isMeasured) {
    target.cellWidth = cellWidth;
    target.cellHeight = cellHeight;
  }
  target.maxRows = rows > 1 ? rows - 1 : 0;
  // Sixels are not scaled to their cells, and lines that wrap would put any picture in the wrong place.
  const mayWrap = run.width === 0 || (run.width ?? 0) > screen.columns;
  if ((target.protocol === "sixel" && !isMeasured) || mayWrap || level === "none") target.protocol = "cells";
  return target;
}

function identify(target: PictureTarget, context: Context, access: TerminalAccess): void {
  const { row, processId } = terminalOrNone(context);
  const remote = textField(row, "remote");
  const multiplexer = textField(row, "multiplexer");
  const term = env(context, "TERM");
  const stated = textField(row, "name");
  // Without a process to go by, the name is from a variable, which may be left over from the terminal that started this one.
  const isHearsay = processId === 0 && multiplexer === "";
  const name = isHearsay ? ownerOfTerm(term) || stated : stated;
  const version = name === stated ? textField(row, "version") : "";
  target.inTmux = multiplexer === "tmux";
  if ((remote !== "" && remote !== "SSH") || EDITOR_VARIABLES.some((each) => env(context, each) !== "")) return;
  if (target.inTmux) {
    const mayBeKitty = name === "kitty" || name === "Ghostty" || name === "tmux" || remote !== "";
    const client = mayBeKitty ? tmuxClientWithPlaceholders(context, access) : "";
    if (client === "") return;
    target.hasPlaceholders = true;
    target.protocol = "kitty";
    target.playsIn = lookUp(PLAYERS, client);
    return;
  }
  const protocol = protocolOf(name);
  const ownTerm = lookUp(ownTerms(), name);
  // An unknown terminal can be mistaken for the one that started it, so TERM has to agree with the name.
  const isCertain =
    (ownTerm !== "" && term.startsWith(ownTerm)) ||
    (trustsCommonTerm(term, context) && !(isHearsay && showsOtherTerminal(name, context)));
  if (protocol === "" || multiplexer !== "" || !isCertain) return;
  if (name === "Konsole" && Number(env(context, "KONSOLE_VERSION")) < FIRST_KONSOLE_WITH_PICTURES) return;
  // iTerm2 asks for leave to show a picture in its own protocol, but not in kitty's.
  target.protocol = name === "iTerm2" && isAtLeast(version, 3, 7) ? "kitty" : protocol;
  target.playsIn = lookUp(PLAYERS, name);
  // The version is known once a run has cached it. Until then, a picture is placed as in an older kitty.
  target.hasPlaceholders = name === "Ghostty" || (name === "kitty" && isAtLeast(version, 0, 28));
  // kitty can be given a file's path in place of its bytes. Other terminals with this protocol are not known to allow
  // that.
  target.readsFiles = name === "kitty" && sharesFiles(context, processId);
}

function terminalOrNone(context: Context): FoundTerminal {
  try {
    return findTerminal(context);
  } catch {
    return { row: {}, processId: 0 };
  }
}

/** The terminal that alone sets this value of TERM; empty if there is none. */
function ownerOfTerm(term: string): string {
  const terms = ownTerms();
  return Object.keys(terms).find((name) => term.startsWith(lookUp(terms, name))) ?? "";
}

function showsOtherTerminal(name: string, context: Context): boolean {
  // macOS sets this for each application that it launches.
  const application = env(context, "__CFBundleIdentifier");
  if (name === "iTerm2" && application !== "" && application !== "com.googlecode.iterm2") return true;
  const others = otherTerminals();
  return Object.keys(others).some((key) => env(context, key) !== "" && lookUp(others, key) !== name);
}

/** Many terminals set these values of TERM, so they count only if no unknown terminal is among the parent processes. */
function trustsCommonTerm(term: string, context: Context): boolean {
  const isUsual = term === "xterm" || term === "xterm-256color" || term.startsWith("konsole");
  return isUsual && surroundings(ancestry(context, context.system.parentProcessId)).unknown === "";
}

/**
 * The terminal that tmux would pass a picture on to; empty unless it has placeholders. tmux drops the picture if
 * `allow-passthrough` is off, and also if that is only `on` and the pane is out of sight.
 */
function tmuxClientWithPlaceholders(context: Context, access: TerminalAccess): string {
  const tmux = findProgram(context.system, "tmux");
  // This is not run as a job, so it has to keep the rule itself that a nested tsfetch starts nothing.
  if (tmux === undefined || env(context, NESTED) !== "") return "";
  const hidden = "#{?window_active,#{?window_zoomed_flag,#{?pane_active,,hidden},},hidden}";
  const format = `#{allow-passthrough} #{session_attached} #{client_termtype} ${hidden}`;
  // Without a target, tmux would answer for the pane that is in sight.
  const args = ["display-message", "-p", "-t", env(context, "TMUX_PANE"), format];
  const answer = access.outputOf(tmux, args).trim().split(" ");
  const type = itemAt(answer, 2);
  const setting = itemAt(answer, 0);
  const passes = setting === "all" || ((setting === "1" || setting === "on") && !answer.includes("hidden"));
  if (!passes || itemAt(answer, 1) !== "1") return "";
  if (type === "ghostty") return "Ghostty";
  return type.startsWith("kitty(") && isAtLeast(type.slice(6), 0, 28) ? "kitty" : "";
}

function isAtLeast(version: string, major: number, minor: number): boolean {
  const parts = version.split(".");
  const first = Number(itemAt(parts, 0));
  return first > major || (first === major && Number(itemAt(parts, 1)) >= minor);
}

/** Applies a picture's own settings to what was found. A protocol that the picture names is used on any terminal. */
export function targetFor(picture: PicturePlan, found: PictureTarget): PictureTarget {
  const protocol = picture.protocol === "auto" ? bestProtocol(picture, found) : picture.protocol;
  // tmux would not pass on a whole GIF in one sequence.
  const mayPlay = protocol === "kitty" || (protocol === "iterm2" && !found.inTmux);
  const plays = picture.isMoving === true && mayPlay && (found.playsIn === protocol || found.playsIn === "any");
  const hasPlaceholders = protocol === "kitty" && (found.hasPlaceholders || found.inTmux);
  const target: PictureTarget = {
    ...found,
    protocol,
    hasPlaceholders,
    playsIn: plays ? protocol : "",
    // A tmux that shows sixels draws them itself.
    inTmux: found.inTmux && protocol !== "sixel",
    maxRows: hasPlaceholders ? Math.min(found.maxRows || MAX_PLACEHOLDER_ROWS, MAX_PLACEHOLDER_ROWS) : found.maxRows,
  };
  const { columns, rows } = boxOf(picture, target, !picture.hasLarge);
  const isTooLarge = columns * found.cellWidth * rows * found.cellHeight > MAX_PIXELS;
  return protocol === "cells" || isTooLarge ? { ...CELLS, level: found.level } : target;
}

function bestProtocol(picture: PicturePlan, found: PictureTarget): string {
  return picture.isMoving === true && found.protocol !== "cells" && found.playsIn !== ""
    ? found.playsIn
    : found.protocol;
}
