// What macOS and the BSDs have in common.

import { env, exists, type Job, type Probe } from "../../core/context/context.js";
import { need, nodeTask, program, until, want } from "../../core/context/jobs.js";
import { describeShell, loginShell, runningShell, shellName } from "../../core/probes/known/shells.js";
import { describeTerminal, surroundings } from "../../core/probes/known/terminals.js";
import { canHang, localDisks, type Mount, namedDisks } from "../../core/probes/shared/disks.js";
import { chooseAddresses, isVirtualName } from "../../core/probes/shared/interfaces.js";
import { programName } from "../../core/probes/shared/process.js";
import { dns } from "../../core/readouts/dns.js";
import { loadRows } from "../../core/readouts/load-average.js";
import { terminalFontRows } from "../../core/readouts/terminal-font.js";
import { userRows } from "../../core/readouts/users.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { percentOf } from "../../core/snapshot/units.js";
import { findProgram } from "../../core/system/paths.js";
import { capture, entry, itemAt, lines, unique, words } from "../../core/text/strings.js";
import { fromNode, PORTABLE, type Probes } from "../shared/portable.js";
import { ancestorsIn, type Listed, processCount, tableFromRows } from "../shared/process-table.js";

/** By full path, since a shell's start-up file may run tsfetch before it has set PATH. */
export function tool(probe: Probe, name: string, ...options: string[]): Job {
  const paths = ["/sbin", "/usr/sbin", "/bin", "/usr/bin"].map((folder) => `${folder}/${name}`);
  return program([paths.find((path) => exists(probe, path)) ?? name, ...options]);
}

/** Asks for all the names at once, and gives a way to look each up. One that this system lacks is empty. */
export function sysctl(probe: Probe, names: string[], lasting: boolean): (name: string) => string {
  const openbsd = probe.system.platform === "openbsd";
  // OpenBSD has no option to ignore unknown names, so there whole branches are asked for.
  const options = openbsd ? unique(names.map((name) => itemAt(name.split("."), 0))) : ["-i", ...names];
  const job = { ...tool(probe, "sysctl", ...options), keep: `^(?:${names.join("|")})\\b` };
  const output = need(probe, lasting ? until(job, probe.boot) : job);
  return (name) => entry(output, name, openbsd ? "=" : ":");
}

/** Empty while `ps` has not answered, so that the readouts can fall back on the environment. */
export function processTable(probe: Probe): Listed[] {
  const job = { ...tool(probe, "ps", "-axww", "-o", "pid=", "-o", "ppid=", "-o", "comm="), keep: "." };
  return tableFromRows([...want(probe, job).matchAll(/^ *(\d+) +(\d+) +(.+)$/gm)].map((match) => match.slice(1)));
}

function unixShell(probe: Probe): Fields[] {
  const chain = probe.request.currentShell ? ancestorsIn(probe, processTable(probe)) : [];
  const argumentsOf = (id: number) => words(want(probe, tool(probe, "ps", "-o", "args=", "-p", `${id}`)));
  const id = runningShell(chain, argumentsOf)?.id;
  const running = chain.find((process) => process.id === id);
  const login = env(probe, "SHELL") || fromNode(probe, "login-shell");
  if (running === undefined) return loginShell(probe, login);
  const byName = programName(login) === running.name ? login : (findProgram(probe.system, running.name) ?? "");
  return [describeShell(probe, shellName(running.name), running.command.startsWith("/") ? running.command : byName)];
}

function unixTerminal(probe: Probe): Fields[] {
  return describeTerminal(probe, surroundings(ancestorsIn(probe, processTable(probe))), "");
}

function unixAddresses(probe: Probe): Fields[] {
  const addresses = probe.system.addresses();
  const real = unique(addresses.filter((each) => each.family === 4).map((each) => each.interface)).filter(
    (name) => !isVirtualName(name),
  );
  // `-n` keeps it from resolving names.
  const route = real.length > 1 ? want(probe, tool(probe, "route", "-n", "get", "default")) : "";
  return chooseAddresses(
    addresses,
    probe.request.interface,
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

function unixDisks(probe: Probe): Fields[] {
  const mounts = parseMountOutput(need(probe, { ...tool(probe, "mount"), keep: "." }));
  if (probe.request.disks.length > 0) return namedDisks(probe, mounts);
  // The volumes that Finder hides are the system's own, and mostly share the space of `/`.
  return localDisks(
    probe,
    mounts.filter((mount) => !mount.options.includes("nobrowse") || canHang(mount)),
  );
}

function unixLoad(probe: Probe): Fields[] {
  const threads = Number(want(probe, until(nodeTask(["threads"]), probe.boot)));
  const load = parseFloat(need(probe, nodeTask(["load"])));
  if (!(threads > 0)) throw new Error("the number of CPUs is not known");
  return [{ percent: percentOf(load, threads) }];
}

export const UNIX: Probes = {
  ...PORTABLE,
  shell: unixShell,
  terminal: unixTerminal,
  local_ip: unixAddresses,
  cpu_load: unixLoad,
  disk_space: unixDisks,
  processes: (probe) => processCount(processTable(probe)),
  users: (probe) => userRows(lines(need(probe, tool(probe, "who"))).map((line) => itemAt(words(line), 0))),
  load_average: (probe) => loadRows(need(probe, nodeTask(["load"]))),
  dns: dns.linux,
  terminal_font: (probe) => terminalFontRows(probe, unixTerminal(probe)),
};
