// How tsfetch learns a program's version. The tables here list every program that it may run for one.
import { MAX_AGE_SECONDS } from "../../context/cache.js";
import { type Context, env, type Job, recallFact, rememberFact } from "../../context/context.js";
import { outputOrEmpty, until } from "../../context/jobs.js";
import { isAbsolute } from "../../system/folders.js";
import { findProgram, resolveLinks } from "../../system/paths.js";
import { programName } from "../../system/process.js";
import { stamp } from "../../system/system.js";
import { capture, itemAt, lookUp, type Names, nameTable, versionIn } from "../../text/strings.js";
import { textAt } from "../shared/bytes.js";
import { isolatedProgram, namesOwnFolder, noHome } from "../shared/isolated.js";
import { packageVersion } from "./package-version.js";

/**
 * Shells and editors for the terminal. Each documents `--version`, and reads no start-up file when it is given that.
 */
const CONSOLE_PROGRAMS =
  " bash zsh fish tcsh yash nu elvish pwsh osh ysh xonsh vim nvim nano micro hx helix emacs emacsclient ";
/** These share no flag, so they are asked for a variable. They read no start-up file unless they are interactive. */
const KORN_SHELLS = ["ksh", "ksh93", "mksh", "oksh", "loksh", "pdksh"];

/** In place of a flag: the program is never run, and only its package tells its version. */
const NEVER = "-";

/**
 * Terminals, window managers and desktops, by the name of their file. Each has the flag that makes it print its version
 * and exit, and then the names of its package, where those differ from its own. The package is tried first.
 * Add a flag only after seeing what the program does with it and no display: an unknown flag may simply start it.
 */
const desktopProgram = nameTable(
  (): Names => ({
    // Seen to answer with no display, bus or home folder, as Debian 12 packages them.
    alacritty: "--version",
    awesome: "--version",
    bspwm: "-v",
    fluxbox: "-version",
    foot: "--version",
    fvwm3: "--version",
    "gnome-terminal": "--version",
    herbstluftwm: "--version",
    icewm: "--version",
    jwm: "-v",
    "lxqt-session": "--version",
    marco: "--version",
    "mate-terminal": "--version",
    metacity: "--version",
    mlterm: "--version",
    openbox: "--version",
    pekwm: "--version",
    qterminal: "--version",
    ratpoison: "--version",
    st: "-v stterm",
    stterm: "-v",
    sway: "--version",
    urxvt: "-help rxvt-unicode",
    weston: "--version",
    "xfce4-terminal": "--version",
    xterm: "-version",
    // Seen to need a display before they answer. A later release may not, and without one they only fail.
    lxterminal: "--version",
    sakura: "--version",
    terminator: "--version",
    "xfce4-session": "--version",
    xfwm4: "--version",
    // Its early releases ignore the flag, but stop when they can make no socket, before they touch a screen.
    "cosmic-comp": "--version",
    // Not tried without a display.
    "budgie-wm": `${NEVER} budgie-core budgie-desktop`,
    tilda: NEVER,
    yakuake: NEVER,
    // Its early releases ignore the flag and open a window.
    "cosmic-term": `${NEVER} cosmic-terminal`,
    // It makes a log in the runtime folder before it reads its options, and crashes if it cannot.
    i3: `${NEVER} i3-wm i3-gaps`,
    // It starts a session bus if there is none, and leaves that running.
    "mate-session": `${NEVER} mate-session-manager`,
  }),
);
/** More of the same, which keep the user's home folder when they are run. */
const desktopProgramWithHome = nameTable(
  (): Names => ({
    // Seen to answer with no display or bus, but to fail without its config folder.
    kitty: "--version",
    // Known to have the flag, but not tried without a display or a home folder.
    blackbox: "--version blackbox-terminal",
    "budgie-desktop": "--version budgie-core",
    cinnamon: "--version",
    contour: "version contour-terminal",
    fvwm: "--version",
    fvwm2: "--version fvwm",
    ghostty: "--version",
    "gnome-shell": "--version",
    guake: "--version",
    // Before 0.44 it does not know the flag, and exits with its usage.
    hyprland: "--version",
    kgx: "--version gnome-console",
    konsole: "--version",
    kwin_wayland: "--version kwin-wayland kwin",
    kwin_x11: "--version kwin-x11 kwin",
    labwc: "--version",
    mutter: "--version",
    niri: "--version",
    plasmashell: "--version plasma-workspace plasma6-workspace plasma5-workspace",
    ptyxis: "--version",
    qtile: "--version",
    rio: "--version",
    river: "-version",
    sawfish: "--version",
    terminology: "--version",
    tilix: "--version",
    wayfire: "--version",
    wmaker: "--version wmaker-common windowmaker WindowMaker",
  }),
);
/** These answer on standard error, or exit as if they had failed. */
const ANSWER_AS_ERROR = ["mlterm", "sakura", "st", "stterm", "urxvt"];

/** The process of these terminals is a server or an interpreter, so the version is that of the command on PATH. */
const TERMINAL_COMMANDS: Names = {
  "GNOME Terminal": "gnome-terminal",
  Ptyxis: "ptyxis",
  Terminator: "terminator",
  Guake: "guake",
};

/** `name` is what the process calls itself, and `file` what its file is called. Any script can call itself bash. */
export function shellVersion(context: Context, name: string, file: string, path: string): string {
  const isGenuine = file === name || (KORN_SHELLS.includes(name) && KORN_SHELLS.includes(file));
  if (!path.startsWith("/") || !isGenuine) return "";
  const stated = name === "xonsh" ? versionIn(env(context, "XONSH_VERSION")) : "";
  return stated || consoleProgramVersion(context, file, path);
}

/** Of a shell or an editor. Empty for any that is not listed: it might take the flag for a file, and open a window. */
export function consoleProgramVersion(context: Context, name: string, path: string): string {
  if (!CONSOLE_PROGRAMS.includes(` ${name} `) && !KORN_SHELLS.includes(name)) return "";
  return reportedVersion(context, name, path, stamp(context.system, path));
}

/** `path` is the file that the terminal's process runs. */
export function terminalVersion(context: Context, name: string, path: string): string {
  const command = lookUp(TERMINAL_COMMANDS, name);
  if (command !== "") return desktopProgramVersion(context, command);
  // Under sudo, the terminal may be a file that the user can replace, which root must not run.
  if (context.system.userId === 0 && context.system.stat(path)?.owner !== 0) return "";
  return desktopProgramVersion(context, path);
}

/** `command` is a path, or a name on PATH. Empty for a program that is not listed. */
export function desktopProgramVersion(context: Context, command: string): string {
  const name = programName(command);
  const listed = listing(name);
  if (listed === "") return "";
  const path = pathOf(context, command);
  const changes = path === "" ? "" : stamp(context.system, path);
  if (changes === "") return "";
  const waiting = context.pending.length;
  const packaged = packageVersion(context, path, changes, [name, ...listed.split(" ").slice(1)]);
  // While a package manager is being asked, it is too early to run the program.
  if (packaged !== "" || context.pending.length > waiting || flagOf(name) === NEVER) return packaged;
  return reportedVersion(context, name, path, changes);
}

/** Of a library that has no program to ask. `command` is the program that uses it, as for `desktopProgramVersion`. */
export function libraryVersion(context: Context, command: string, packages: string[]): string {
  const path = pathOf(context, command);
  return path === "" ? "" : packageVersion(context, path, stamp(context.system, path), packages);
}

function pathOf(context: Context, command: string): string {
  return isAbsolute(command) ? command : (findProgram(context.system, command) ?? "");
}

function listing(name: string): string {
  return desktopProgram(name) || desktopProgramWithHome(name);
}

function flagOf(name: string): string {
  return itemAt(listing(name).split(" "), 0);
}

/** What the program itself says. `changes` is the stamp of its file, until which the answer is kept. */
function reportedVersion(context: Context, name: string, path: string, changes: string): string {
  if (changes === "") return "";
  // The job's output is cached too, but this fact spares a warm run all the work below.
  const key = `version of ${path}`;
  const kept = recallFact(context, key, changes);
  if (kept !== undefined) return kept;
  const job: Job = { ...versionJob(context, name, path), keep: "^.{0,60}\\d(?:[.)/]|u)" };
  if (isShim(context, name, path)) return versionInOutput(name, outputOrEmpty(context, job));
  const version = versionInOutput(name, outputOrEmpty(context, until(job, changes)));
  if (version !== "") rememberFact(context, key, changes, MAX_AGE_SECONDS, version);
  return version;
}

function versionJob(context: Context, name: string, path: string): Job {
  // A version manager finds a shell or an editor through the home folder. But root must not write in another user's.
  const isBorrowedHome = context.system.userId === 0 && !namesOwnFolder(context, "HOME");
  const variables = isBorrowedHome || desktopProgram(name) !== "" ? noHome() : [];
  return isolatedProgram(context, variables, versionCommand(name, path));
}

function versionCommand(name: string, path: string): string[] {
  if (KORN_SHELLS.includes(name)) return [path, "-c", 'echo "$OKSH_VERSION $KSH_VERSION"'];
  const flag = flagOf(name) || "--version";
  return ANSWER_AS_ERROR.includes(name) ? ["/bin/sh", "-c", '"$0" "$1" 2>&1; exit 0', path, flag] : [path, flag];
}

function versionInOutput(name: string, output: string): string {
  const start = output.slice(0, 1024);
  if (name === "xterm") return capture(start, /\((\d+)\)/);
  if (KORN_SHELLS.includes(name)) return capture(start, / (93\S+|R\d+\w*) /) || versionIn(start);
  // SwayFX is installed as sway, and gives a version of its own first.
  return versionIn(capture(start, /based on sway (.+)/) || start);
}

/**
 * Whether the file only chooses another program and starts it, as a wrapper script, a snap or a shim of mise or asdf
 * does. Such a file stays the same when that program is upgraded, so its answer cannot be cached.
 */
function isShim(context: Context, name: string, path: string): boolean {
  if (path.includes("/shims/") || path.includes("\\shims\\")) return true;
  // A link to `vim.basic` or `zsh-5.9` leads to the program itself. One to `snap` or `mise` does not.
  const target = resolveLinks(path, (step) => context.system.readLink(step)) ?? path;
  if (!programName(target).includes(name)) return true;
  const firstLine = textAt(context.system.readBytes(path, 0, 256) ?? new Uint8Array(0), 0, 256);
  // A program written in Python is a script too, but installing it writes that script again.
  return firstLine.startsWith("#!") && !firstLine.includes("python");
}
