import { statSync } from "node:fs";
import { MAX_TEXT } from "../core/probes/custom.js";
import type { System } from "../core/system/system.js";
import { sum } from "../core/text/lists.js";
import { decode } from "../node/decode.js";
import { nodeOs } from "../node/system.js";
import { THROUGH_ADDON } from "../platforms/windows/win32/addon.js";
import { answerCall } from "../platforms/windows/win32/calls.js";

const os = nodeOs();
const MAX_DECODED = 4 * MAX_TEXT;

const TASKS: Record<string, (system: System, args: string[]) => string | number> = {
  hostname: () => os.hostname(),
  user: () => os.userInfo().username,
  "login-shell": () => os.userInfo().shell ?? "",
  kernel: () => os.type(),
  release: () => os.release(),
  version: () => os.version(),
  // Before libuv 1.52, Windows on ARM is "unknown".
  arch: () => (os.machine() === "unknown" ? process.arch : os.machine()),
  uptime: () => os.uptime(),
  load: () =>
    os
      .loadavg()
      .map((load) => load.toFixed(2))
      .join(" "),
  threads: () => os.cpus().length,
  cpu: () => os.cpus()[0]?.model ?? "",
  "cpu-times": processorTimes,
  memory: () => `${os.totalmem()} ${os.freemem()}`,
  locale: () => new Intl.DateTimeFormat().resolvedOptions().locale,
  "terminal-size": terminalSize,
  win32: (_, args) => answerCall(THROUGH_ADDON, args),
  born: (_system, [path = ""]) => birthTime(path),
  decode: (system, [path = ""]) => decode(Buffer.from(system.readBytes(path, 0, MAX_DECODED) ?? [])).slice(0, MAX_TEXT),
};

/** Quick facts that Node has and the System interface lacks. */
export function runNodeTask(system: System, [name = "", ...args]: string[]): string {
  const task = TASKS[name];
  if (task === undefined) throw new Error(`there is no task ${name}`);
  return `${task(system, args)}`;
}

/** The idle time and the whole time of all threads. Windows counts interrupts in the system's time as well. */
function processorTimes(): string {
  const times = os.cpus().map((cpu) => cpu.times);
  return `${sum(times.map(({ idle }) => idle))} ${sum(times.map(({ user, nice, sys, idle }) => user + nice + sys + idle))}`;
}

/** Standard error is still the terminal when the output is piped. */
function terminalSize(): string {
  const stream = [process.stdout, process.stderr].find((each) => each.isTTY && each.columns > 0);
  return stream === undefined ? "" : `${stream.columns} ${stream.rows}`;
}

/** Where the system cannot tell, Node gives the time of the last change instead. */
function birthTime(path: string): number {
  const { birthtimeMs, ctimeMs } = statSync(path);
  return birthtimeMs === ctimeMs ? 0 : Math.floor(birthtimeMs / 1000) * 1000;
}
