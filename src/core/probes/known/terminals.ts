import { type Context, env } from "../../context/context.js";
import type { Row } from "../../snapshot/row.js";
import type { Process } from "../../system/process.js";
import { capture, entry, lookUp } from "../../text/strings.js";
import {
  emulatorName,
  emulatorOfTerm,
  markerVariables,
  multiplexerName,
  passesThrough,
  remoteName,
  versionVariable,
} from "./terminal-names.js";

// For these the client that shows a session cannot always be found. The session's variables are those of its first
// client, which may be long gone, so without a client no terminal is named.
const UNTRACED_MULTIPLEXERS = ["Zellij", "abduco", "dtach"];

/** What the parent processes reveal about the terminal. A name is empty if no such program is among them. */
export interface Surroundings {
  emulator: string;
  multiplexer: string;
  remote: string;
  /** A program that is not known by name, but holds the other end of the terminal. */
  unknown: string;
  /** The emulator's own process, or the unknown program's; 0 if neither was seen. */
  processId: number;
  /**
   * Under tmux or screen, its client's variables, each on a line. The pane's own come from the first client ever
   * attached.
   */
  clientVariables: string;
  /** The variables that an unknown terminal was itself started with, each on a line. */
  inheritedVariables: string;
}

function isTerminalBoundary(name: string): boolean {
  return emulatorName(name) !== "" || multiplexerName(name) !== "" || remoteName(name) !== "";
}

/**
 * Whether this is an unknown program that made a terminal for its child. `childTerminal` is that child's device number.
 */
export function isUnknownHolder(process: Process, childTerminal: number): boolean {
  return (
    childTerminal !== 0 &&
    process.terminal !== childTerminal &&
    !isTerminalBoundary(process.name) &&
    !passesThrough(process.name)
  );
}

/** Goes up through the parent processes, until it meets an emulator or a remote login. */
export function surroundings(chain: Process[]): Surroundings {
  const found: Surroundings = {
    emulator: "",
    multiplexer: "",
    remote: "",
    unknown: "",
    processId: 0,
    clientVariables: "",
    inheritedVariables: "",
  };
  let childTerminal = 0;
  for (const process of chain) {
    found.emulator = emulatorName(process.name);
    found.remote = remoteName(process.name);
    if (found.remote !== "") break;
    const multiplexer = multiplexerName(process.name);
    if (found.multiplexer === "") found.multiplexer = multiplexer;
    const isUnknown = found.unknown === "" && isUnknownHolder(process, childTerminal);
    if (isUnknown) found.unknown = process.name;
    if (isUnknown || found.emulator !== "") found.processId = process.id;
    if (found.emulator !== "") break;
    childTerminal = process.terminal;
  }
  return found;
}

/**
 * The processes below the nearest emulator, multiplexer or remote login. A shell further up only started that program.
 */
export function withinTerminal(chain: Process[]): Process[] {
  const boundary = chain.findIndex((process) => isTerminalBoundary(process.name));
  return boundary < 0 ? chain : chain.slice(0, boundary);
}

/** A variable, taken from the multiplexer's client if there is one. Empty if the terminal only inherited it. */
export function terminalVariable(context: Context, found: Surroundings, name: string): string {
  const value = found.clientVariables === "" ? env(context, name) : entry(found.clientVariables, name, "=");
  return found.inheritedVariables !== "" && entry(found.inheritedVariables, name, "=") === value ? "" : value;
}

function emulatorFromEnvironment(context: Context, found: Surroundings): string {
  const variable = (name: string): string => terminalVariable(context, found, name);
  const program = variable("TERM_PROGRAM");
  // tmux puts its own name in TERM_PROGRAM, but leaves LC_TERMINAL.
  const declared = (multiplexerName(program.toLowerCase()) === "" ? program : "") || variable("LC_TERMINAL");
  if (declared !== "") return emulatorName(declared.toLowerCase()) || declared;
  const byTerm = emulatorOfTerm(variable("TERM"));
  if (byTerm !== "") return emulatorName(byTerm);
  const markers = markerVariables();
  const marker = Object.keys(markers).find((name) => variable(name) !== "");
  return marker === undefined ? "" : emulatorName(lookUp(markers, marker));
}

function multiplexerFromEnvironment(context: Context, found: Surroundings): string {
  if (terminalVariable(context, found, "TMUX") !== "") return "tmux";
  if (terminalVariable(context, found, "ZELLIJ") !== "") return "Zellij";
  return terminalVariable(context, found, "STY") === "" ? "" : "screen";
}

/** Whether the processes led to a terminal, known or not, rather than only to a relay. */
export function hasTerminal(found: Surroundings): boolean {
  return found.emulator !== "" || found.inheritedVariables !== "";
}

export function isUntraced(found: Surroundings, multiplexer: string): boolean {
  return UNTRACED_MULTIPLEXERS.includes(multiplexer) && !hasTerminal(found) && found.remote === "";
}

/**
 * The processes count for more than the variables, since a terminal passes on the variables of the one that started it.
 */
export function describeTerminal(context: Context, found: Surroundings, fallback: string): Row<"terminal">[] {
  const seen = found.emulator !== "" || found.remote !== "";
  const multiplexer = found.multiplexer || (seen ? "" : multiplexerFromEnvironment(context, found));
  if (found.clientVariables === "" && isUntraced(found, multiplexer)) return [{ name: multiplexer, multiplexer }];
  const remote = found.remote || (!seen && env(context, "SSH_CONNECTION") !== "" ? "SSH" : "");
  const emulator = found.emulator || emulatorFromEnvironment(context, found) || found.unknown;
  const name = emulator || multiplexer || remote || fallback;
  if (name === "") throw new Error("no terminal is among the parent processes or named in the environment");
  return [{ name, version: statedVersion(context, found, name), multiplexer, remote }];
}

function statedVersion(context: Context, found: Surroundings, name: string): string {
  const variable = (key: string): string => terminalVariable(context, found, key);
  const declared = variable("TERM_PROGRAM");
  const own = (emulatorName(declared.toLowerCase()) || declared) === name ? variable("TERM_PROGRAM_VERSION") : "";
  if (own !== "") return own;
  if (name === "iTerm2") return variable("LC_TERMINAL_VERSION");
  const key = versionVariable(name);
  const stated = key === "" ? "" : variable(key);
  if (name === "xterm") return capture(stated, /\((\d+)\)/);
  // 221203 is 22.12.3.
  if (name === "Konsole" && stated.length === 6)
    return `${stated.slice(0, 2)}.${stated.slice(2, 4)}.${Number(stated.slice(4))}`;
  return stated;
}
