import { layout } from "../layout/frame.js";
import type { Plan } from "../layout/plan.js";
import { toAnsi } from "../output/ansi.js";
import { type ColorMode, colorLevel, columnsOf, type Screen } from "../output/terminal.js";
import { maskSnapshot } from "../probes/mask.js";
import type { ProbeRequest } from "../probes/request.js";
import type { Snapshot } from "../probes/snapshot.js";
import type { System } from "../system/system.js";

/** One drawing with all its settings resolved. What is left is to probe, lay out and print. */
export interface Job {
  plan: Plan;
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

export function drawJob(job: Job, snapshot: Snapshot, system: System, screen: Screen): string {
  const level = colorLevel(job.color, system, screen);
  const shown = job.isPrivate ? maskSnapshot(snapshot) : snapshot;
  return toAnsi(layout(job.plan, shown, job.width ?? columnsOf(system, screen), level !== "none"), level);
}
