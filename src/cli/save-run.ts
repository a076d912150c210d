import { defaultRequest } from "../core/context/default-request.js";
import type { Plan } from "../core/layout/plan.js";
import { allowsCache } from "../core/run/allows-cache.js";
import type { PreparedRun } from "../core/run/prepared-run.js";
import {
  type CacheEntry,
  CHOICE_WIDTH,
  type Dependency,
  entryForAnswers,
  entryForChoice,
  FORK,
  MAX_ENTRY,
  rootEntry,
  runKey,
} from "../core/run/saved-runs.js";
import { cacheFolder } from "../core/system/folders.js";
import { PROGRAM_FILE } from "../node/assets.js";
import { Inputs, type Preset } from "../settings/files/inputs.js";
import type { Host } from "./host.js";

export function newInputs(host: Host, preset?: Preset): Inputs {
  const inputs = new Inputs(host.system, preset);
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

export function choiceName(choice: number): string {
  return choice.toString(36).padStart(CHOICE_WIDTH, "0");
}

export function firstEntry(host: Host): CacheEntry {
  return rootEntry(host.system, runKey(host.system, host.build, host.args));
}

const forkText = ({ fork }: Inputs): string => FORK + JSON.stringify(fork?.questions);

/** Where the run goes that this session gets after these random choices. */
export function entryOf(host: Host, inputs: Inputs, choices: number[]): CacheEntry {
  const first = firstEntry(host);
  const start = inputs.fork ? entryForAnswers(first, forkText(inputs), inputs.fork.answers) : first;
  return choices.map(choiceName).reduce(entryForChoice, start);
}

/** The bytes that the run takes in the cache; 0 if it was not saved. */
export function save(host: Host, inputs: Inputs, run: PreparedRun): number {
  if (whyUnsaved(host, inputs) !== undefined) return 0;
  const listed = (values: Map<string, string>): Dependency[] =>
    Array.from(values, ([name, value]) => ({ name, value }));
  const choices = inputs.picks.map(({ choice }) => choice);
  const { key, path } = entryOf(host, inputs, choices);
  const saved = { key, variables: listed(inputs.variables), files: listed(inputs.stamps) };
  const text = JSON.stringify(inputs.isLeftOut ? saved : { ...saved, run });
  if (text.length > MAX_ENTRY || !host.system.writePrivate(`${path}.json`, text)) return 0;
  if (inputs.fork) host.system.writePrivate(`${firstEntry(host).path}.json`, forkText(inputs));
  return Buffer.byteLength(text) + inputs.cachedBytes;
}

/** For an output that only a new build can change. */
export function saveText(host: Host, text: string): void {
  const request = defaultRequest([]);
  save(host, newInputs(host), { text, request, isPrivate: false, color: "never", warnings: "", exitCode: 0 });
}
