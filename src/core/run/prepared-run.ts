import type { ProbeRequest } from "../context/request.js";
import { layout } from "../layout/frame.js";
import type { Plan } from "../layout/plan.js";
import { toAnsi } from "../output/ansi.js";
import { type ColorMode, colorLevel, columnsOf, type Screen } from "../output/terminal.js";
import { narrowSnapshot, type Snapshot, snapshotJson } from "../snapshot/snapshot.js";
import type { System } from "../system/system.js";
import { maskSnapshot } from "./mask.js";

/** One command line with all its settings resolved. What is left is to probe and print. */
export interface Job {
  /** What to draw. Without a plan, the readouts `ids` are printed as JSON. */
  plan?: Plan;
  ids?: string[];
  /** Printed in place of either, when the output does not depend on this machine. */
  text?: string;
  request: ProbeRequest;
  /** Given in place of probing, by `--from` or `--root`. */
  snapshot?: Snapshot;
  isPrivate: boolean;
  color: ColorMode;
  /** Absent to follow the terminal. */
  width?: number;
  /** For standard error. */
  warnings: string;
  exitCode: number;
}

export function outputOf(job: Job, snapshot: Snapshot, system: System, screen: Screen): string {
  if (job.text !== undefined) return job.text;
  const shown = job.isPrivate ? maskSnapshot(snapshot) : snapshot;
  if (job.plan === undefined) return snapshotJson(narrowSnapshot(shown, job.ids ?? []));
  const level = colorLevel(job.color, system, screen);
  return toAnsi(layout(job.plan, shown, job.width ?? columnsOf(system, screen), level !== "none"), level);
}
