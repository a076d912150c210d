// What a run on Node loads only when it has jobs to run, or is not on Linux.
import { hostname, uptime } from "node:os";
import { attempt, type Collected, type Outcome, type Reader, startProbe } from "../../core/collect/collect.js";
import { finish } from "../../core/collect/pending.js";
import { MAX_AGE_SECONDS } from "../../core/context/cache.js";
import { type Probe, recallFact, rememberFact } from "../../core/context/context.js";
import type { ProbeRequest } from "../../core/context/request.js";
import type { System } from "../../core/system/system.js";
import { readerFor } from "../../platforms/platforms.js";
import { nodeRunner } from "./runner.js";

const BOOT_DRIFT_SECONDS = 30;

export function collectElsewhere(system: System, request: ProbeRequest, self: string[]): Promise<Collected> {
  const probe = startProbe(system, request, hostname(), "");
  probe.boot = bootTime(probe);
  const read = readerFor(system.platform);
  const outcomes = request.ids.map((id) => attempt(probe, id, read));
  return finishOnNode(probe, outcomes, read, self);
}

/** The clock less the uptime wavers from run to run, so the time first worked out is kept while it is near. */
function bootTime(probe: Probe): string {
  const estimate = Math.round(probe.system.now() / 1000 - uptime());
  const known = recallFact(probe, "boot", "");
  if (known !== undefined && Math.abs(Number(known) - estimate) <= BOOT_DRIFT_SECONDS) return known;
  rememberFact(probe, "boot", "", MAX_AGE_SECONDS, `${estimate}`);
  return `${estimate}`;
}

export function finishOnNode(probe: Probe, outcomes: Outcome[], read: Reader, self: string[]): Promise<Collected> {
  return new Promise((resolve) => finish(probe, outcomes, read, nodeRunner(self), resolve));
}
