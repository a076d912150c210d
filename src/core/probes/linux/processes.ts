import { type Context, readShared, readText } from "../../context/context.js";
import { baseName } from "../../system/paths.js";
import { type Process, programName } from "../../system/process.js";
import { entry, itemAt, toNumber } from "../../text/strings.js";
import { shellName } from "../known/shells.js";

const MAX_DEPTH = 32;
const NAME_SIZE = 15;
// Enough for the longest name and the fields that follow it.
const STATUS_START = 144;

/** The process and those above it, nearest first. */
export function ancestry(context: Context, start: number): Process[] {
  if (start !== context.system.parentProcessId) return readAncestry(context, start);
  const chain = context.ancestors ?? readAncestry(context, start);
  context.ancestors = chain;
  return chain;
}

function readAncestry(context: Context, start: number): Process[] {
  const chain: Process[] = [];
  let id = start;
  while (id > 0 && chain.length < MAX_DEPTH) {
    const status = readShared(context, `/proc/${id}/stat`).slice(0, STATUS_START);
    // The name may itself hold spaces and brackets.
    const close = status.lastIndexOf(")");
    if (close < 0) break;
    const fields = status.slice(close + 2).split(" ", 5);
    const name = trueName(context, id, status.slice(status.indexOf("(") + 1, close));
    chain.push({ id, name, terminal: parseInt(itemAt(fields, 4), 10) || 0 });
    id = parseInt(itemAt(fields, 1), 10) || 0;
  }
  return chain;
}

export function processName(context: Context, id: number): string {
  return trueName(context, id, readText(context, `/proc/${id}/comm`));
}

/** A program that was started by one of Debian's generic links is named after the link. */
function trueName(context: Context, id: number, command: string): string {
  // A shell may add its options to its name, as in `xonsh --login`.
  const space = command.indexOf(" ");
  const shell = space < 0 ? "" : shellName(programName(command.slice(0, space)));
  if (shell !== "") return shell;
  const isGeneric = command === "x-terminal-emul" || command === "x-window-manage";
  return programName((isGeneric ? baseName(programPath(context, id)).slice(0, NAME_SIZE) : "") || command);
}

export function processArguments(context: Context, id: number): string[] {
  return readText(context, `/proc/${id}/cmdline`)
    .split("\0")
    .filter((argument) => argument !== "");
}

/** The file that a process runs; empty if that is hidden. The kernel marks one that has been upgraded since. */
export function programPath(context: Context, id: number): string {
  const link = context.system.readLink(`/proc/${id}/exe`) ?? "";
  return link.endsWith(" (deleted)") ? link.slice(0, -10) : link;
}

/** The variables that a process was started with, each on a line. */
export function processVariables(context: Context, id: number): string {
  return readShared(context, `/proc/${id}/environ`).split("\0").join("\n");
}

export function processIds(context: Context): number[] {
  return context.system
    .list("/proc")
    .map((name) => toNumber(name) ?? 0)
    .filter((id) => id > 0);
}

export function isOwnProcess(context: Context, id: number): boolean {
  return !context.system.live || context.system.stat(`/proc/${id}`)?.owner === context.system.userId;
}

/** The user who started a process, or -1. Its folder in /proc is no guide: that is root's for any setgid program. */
export function processUser(context: Context, id: number): number {
  return toNumber(entry(readShared(context, `/proc/${id}/status`), "Uid", ":")) ?? -1;
}
