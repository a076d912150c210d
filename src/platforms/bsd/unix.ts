// What macOS and the BSDs have in common.

import { type Context, env, exists, type Job } from "../../core/context/context.js";
import { nodeTask, outputOrEmpty, program, requireOutput, until } from "../../core/context/jobs.js";
import { describeShell, loginShell, runningShell, shellName } from "../../core/probes/known/shells.js";
import { describeTerminal, surroundings } from "../../core/probes/known/terminals.js";
import { localDisks, namedDisks } from "../../core/probes/shared/disks.js";
import { chooseAddresses, isVirtualName } from "../../core/probes/shared/interfaces.js";
import { dns } from "../../core/readouts/dns.js";
import { loadRows } from "../../core/readouts/load-average.js";
import { terminalFontRows } from "../../core/readouts/terminal-font.js";
import { userRows } from "../../core/readouts/users.js";
import type { Row } from "../../core/snapshot/row.js";
import { percentOf } from "../../core/snapshot/units.js";
import type { Mount } from "../../core/system/mount.js";
import { findProgram } from "../../core/system/paths.js";
import { programName } from "../../core/system/process.js";
import { capture, entry, itemAt, lines, unique, words } from "../../core/text/strings.js";
import { fromNode, PORTABLE } from "../shared/portable.js";
import { probeTable } from "../shared/probe-table.js";
import { ancestorsIn, type ListedProcess, processCount, tableFromRows } from "../shared/process-table.js";

// The default route is cached until the addresses change, but no longer than this: it also changes when the user
// reorders the network services.
const ROUTE_SECONDS = 3600;

/** A job for one of the system's tools. By full path, since a start-up file may run tsfetch before it sets PATH. */
export function tool(context: Context, name: string, ...options: string[]): Job {
  const paths = ["/sbin", "/usr/sbin", "/bin", "/usr/bin"].map((folder) => `${folder}/${name}`);
  return program([paths.find((path) => exists(context, path)) ?? name, ...options]);
}

/** Asks for all the names in one process, and returns a function to look each up. An unknown name is empty. */
export function sysctl(context: Context, names: string[], holdsUntilReboot: boolean): (name: string) => string {
  const openbsd = context.system.platform === "openbsd";
  // OpenBSD has no option to ignore unknown names, so there whole branches are asked for.
  const options = openbsd ? unique(names.map((name) => itemAt(name.split("."), 0))) : ["-i", ...names];
  const job = { ...tool(context, "sysctl", ...options), keep: `^(?:${names.join("|")})\\b` };
  const output = requireOutput(context, holdsUntilReboot ? until(job, context.boot) : job);
  return (name) => entry(output, name, openbsd ? "=" : ":");
}

/** Empty while `ps` has not answered, so that the readouts can fall back on the environment. */
export function processTable(context: Context): ListedProcess[] {
  const job = { ...tool(context, "ps", "-axww", "-o", "pid=", "-o", "ppid=", "-o", "comm="), keep: "." };
  return tableFromRows(
    [...outputOrEmpty(context, job).matchAll(/^ *(\d+) +(\d+) +(.+)$/gm)].map((match) => match.slice(1)),
  );
}

function ancestors(context: Context): ListedProcess[] {
  return ancestorsIn(processTable(context), context.system.parentProcessId);
}

function unixShell(context: Context): Row<"shell">[] {
  const chain = context.request.currentShell ? ancestors(context) : [];
  const argumentsOf = (id: number) => words(outputOrEmpty(context, tool(context, "ps", "-o", "args=", "-p", `${id}`)));
  const id = runningShell(chain, argumentsOf)?.id;
  const running = chain.find((process) => process.id === id);
  const login = env(context, "SHELL") || fromNode(context, "login-shell");
  if (running === undefined) return loginShell(context, login);
  const byName = programName(login) === running.name ? login : (findProgram(context.system, running.name) ?? "");
  return [describeShell(context, shellName(running.name), running.command.startsWith("/") ? running.command : byName)];
}

function unixTerminal(context: Context): Row<"terminal">[] {
  return describeTerminal(context, surroundings(ancestors(context)), "");
}

function unixAddresses(context: Context): Row<"local_ip">[] {
  const addresses = context.system.addresses("");
  const real = unique(addresses.filter((each) => each.family === 4).map((each) => each.interface)).filter(
    (name) => !isVirtualName(name),
  );
  // `-n` keeps it from resolving names.
  const job = tool(context, "route", "-n", "get", "default");
  const stamp = addresses.map((each) => `${each.interface} ${each.family === 4 ? each.address : ""}`).join();
  const route = real.length > 1 ? outputOrEmpty(context, { ...job, stamp, seconds: ROUTE_SECONDS }) : "";
  return chooseAddresses(
    addresses,
    context.request.interface,
    [capture(route, /interface: (\S+)/), ...real],
    isVirtualName,
  );
}

/** `DEVICE on PATH (TYPE, OPTIONS)`, or on OpenBSD `DEVICE on PATH type TYPE (OPTIONS)`. */
export function parseMountOutput(output: string): (Mount & { options: string[] })[] {
  return [...output.matchAll(/^(.+?) on (\/.*?)(?: type (\S+))? \(([^()]*)\)$/gm)].map(
    ([, device = "", path = "", type, list = ""]) => {
      const options = list.split(", ");
      return { device, path, type: type ?? options[0] ?? "", options };
    },
  );
}

export function mountJob(context: Context): Job {
  return { ...tool(context, "mount"), keep: "." };
}

export function unixDisks(context: Context): Row<"disk_space">[] {
  const mounts = parseMountOutput(requireOutput(context, mountJob(context)));
  return context.request.disks.length > 0 ? namedDisks(context, mounts) : localDisks(context, mounts);
}

function unixLoad(context: Context): Row<"cpu_load">[] {
  const threads = Number(outputOrEmpty(context, until(nodeTask(["threads"]), context.boot)));
  const load = parseFloat(requireOutput(context, nodeTask(["load"])));
  if (!(threads > 0)) throw new Error("the number of CPUs is not known");
  return [{ percent: percentOf(load, threads) }];
}

export const UNIX = probeTable({
  ...PORTABLE,
  shell: unixShell,
  terminal: unixTerminal,
  local_ip: unixAddresses,
  cpu_load: unixLoad,
  disk_space: unixDisks,
  processes: (context) => processCount(processTable(context)),
  users: (context) =>
    userRows(lines(requireOutput(context, tool(context, "who"))).map((line) => itemAt(words(line), 0))),
  load_average: (context) => loadRows(requireOutput(context, nodeTask(["load"]))),
  dns: dns().linux,
  terminal_font: (context) => terminalFontRows(context, unixTerminal(context)),
});
