import { attempt, type Collected, conclude, linuxProbe, readOnLinux } from "../../core/collect/collect.js";
import type { ProbeRequest } from "../../core/context/request.js";
import type { System } from "../../core/system/system.js";

/**
 * Every readout that answers by the deadline, on any platform.
 * `self` is the command that starts tsfetch again; without it, nothing that needs a second process is tried.
 */
export async function collectAll(system: System, request: ProbeRequest, self: string[]): Promise<Collected> {
  if (system.platform !== "linux") return (await import("./with-jobs.js")).collectElsewhere(system, request, self);
  const probe = linuxProbe(system, request);
  const outcomes = request.ids.map((id) => attempt(probe, id, readOnLinux));
  if (outcomes.every((outcome) => outcome.wishes.length === 0)) return conclude(probe, outcomes);
  return (await import("./with-jobs.js")).finishOnNode(probe, outcomes, readOnLinux, self);
}
