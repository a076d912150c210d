// What every system but Linux answers in the same way, mostly through Node's own calls.

import { env, type Probe } from "../../core/context/context.js";
import { need, nodeTask, until, want, workerTask } from "../../core/context/jobs.js";
import { datetime } from "../../core/readouts/datetime.js";
import { editor } from "../../core/readouts/editor.js";
import { localeFromEnvironment } from "../../core/readouts/locale.js";
import { terminalSize } from "../../core/readouts/terminal-size.js";
import type { Fields } from "../../core/snapshot/snapshot.js";
import { usage } from "../../core/snapshot/units.js";
import { words } from "../../core/text/strings.js";

/** A platform's probes, by readout id. */
export type Probes = Record<string, (probe: Probe) => Fields[]>;

export function fromNode(probe: Probe, task: string): string {
  return want(probe, nodeTask([task]));
}

/** In bytes. */
export function nodeMemory(probe: Probe): { total: number; free: number } {
  const [total = 0, free = 0] = words(need(probe, nodeTask(["memory"]))).map(Number);
  return { total, free };
}

/** GPUs or displays from systeminformation, asked for once in a boot or when `changes` differs. */
export function slowRows(probe: Probe, task: "gpus" | "displays", changes: string): Fields[] {
  return JSON.parse(
    need(probe, until({ ...workerTask([task]), label: `the search for ${task}` }, `${probe.boot} ${changes}`)),
  ) as Fields[];
}

/** The first way's rows, or the second's while the first has no answer. */
export function either(first: () => Fields[], second: () => Fields[]): Fields[] {
  try {
    return first();
  } catch {
    return second();
  }
}

export const PORTABLE: Probes = {
  host: (probe) => [
    {
      user: fromNode(probe, "user") || env(probe, "USER") || env(probe, "USERNAME"),
      // macOS adds its Bonjour domain.
      hostname: probe.host.replace(/\.local$/, ""),
    },
  ],
  kernel: (probe) => [{ name: fromNode(probe, "kernel").replace("_", " "), release: fromNode(probe, "release") }],
  uptime: (probe) => [{ seconds: Math.floor(Number(need(probe, nodeTask(["uptime"])))) }],
  locale: (probe) => [{ name: localeFromEnvironment(probe) || need(probe, nodeTask(["locale"])) }],
  memory(probe) {
    const { total, free } = nodeMemory(probe);
    return [usage(total - free, total)];
  },
  editor: editor.linux,
  terminal_size: terminalSize.linux,
  datetime: datetime.linux,
};
