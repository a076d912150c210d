import { defaultRequest } from "../core/context/default-request.js";
import type { Plan } from "../core/layout/plan.js";
import type { PreparedRun } from "../core/run/prepared-run.js";
import {
  allowsCache,
  type Dependency,
  loadChoice,
  MAX_ENTRY,
  runKey,
  saveChoiceCount,
  saveRun,
} from "../core/run/saved-runs.js";
import { cacheFolder } from "../core/system/folders.js";
import { PROGRAM_FILE } from "../node/assets.js";
import { Inputs } from "../settings/files/inputs.js";
import type { Host } from "./host.js";

// Planning holds up the prompt, so a larger pool is saved over several runs.
const MOST_CHOICES_AT_ONCE = 64;

/** Inputs for a run of this host. `choice` fixes what is otherwise picked at random. */
export function newInputs(host: Host, choice?: number): Inputs {
  const inputs = new Inputs(host.system, choice);
  // So that a native program left from an earlier build finds its runs out of date.
  inputs.exists(PROGRAM_FILE);
  return inputs;
}

/** Why this run must be prepared afresh every time; undefined if it can be saved. */
export function whyUnsaved({ system, args }: Host, inputs: Inputs, plan?: Plan): string | undefined {
  if (!allowsCache(args)) return `${args.includes("--no-cache") ? "--no-cache" : "--root"} uses no saved plan`;
  if (cacheFolder(system) === undefined) return "no cache folder belongs to this user";
  if (plan !== undefined && JSON.stringify(plan).length > MAX_ENTRY) return "the art is too large to be saved";
  return inputs.volatile;
}

export function save(host: Host, inputs: Inputs, run: PreparedRun): boolean {
  if (whyUnsaved(host, inputs) !== undefined) return false;
  const listed = (values: Map<string, string>): Dependency[] =>
    Array.from(values, ([name, value]) => ({ name, value }));
  const key = runKey(host.system, host.build, host.args);
  const saved = { key, variables: listed(inputs.variables), files: listed(inputs.stamps), run };
  return saveRun(host.system, saved, inputs.choice);
}

/** Saves a run for every choice that has none, so that whichever is picked next is ready. */
export async function saveChoices(host: Host, count: number, make: (choice: number) => Promise<void>): Promise<void> {
  const key = runKey(host.system, host.build, host.args);
  const all = Array.from({ length: count }, (_, choice) => choice);
  const missing = all.filter((choice) => loadChoice(host.system, key, choice) === undefined);
  for (const choice of missing.slice(0, MOST_CHOICES_AT_ONCE)) await make(choice);
  saveChoiceCount(host.system, key, count);
}

/** For an output that only a new build can change. */
export function saveText(host: Host, text: string): void {
  const request = defaultRequest([]);
  save(host, newInputs(host), { text, request, isPrivate: false, color: "never", warnings: "", exitCode: 0 });
}
