import { renameSync } from "node:fs";
import { defaultRequest } from "../core/context/default-request.js";
import type { Plan } from "../core/layout/plan.js";
import { allowsCache } from "../core/run/allows-cache.js";
import type { PreparedRun } from "../core/run/prepared-run.js";
import {
  type CacheEntry,
  CHOICE_WIDTH,
  entryFile,
  entryForAnswers,
  entryForChoice,
  FORK,
  MAX_ENTRY,
  rootEntry,
  runKey,
  savedRunText,
  VERSIONS,
} from "../core/run/saved-runs.js";
import { cacheFolder } from "../core/system/folders.js";
import type { System } from "../core/system/system.js";
import { PROGRAM_FILE } from "../node/assets.js";
import { Inputs, type Preset } from "../settings/files/inputs.js";
import type { Host } from "./host.js";
import { pruneCache } from "./prune-cache.js";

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
  const choices = inputs.picks.map(({ choice }) => choice);
  const entry = entryOf(host, inputs, choices);
  const text = savedRunText(entry.key, inputs.dependencies(), inputs.isLeftOut ? undefined : run);
  if (text.length > MAX_ENTRY) return 0;
  // A pool may have thousands of choices, so those keep no older versions.
  if (choices.length === 0) makeRoomForVersion(host.system, entry, text);
  if (!host.system.writeCache(entryFile(entry, 0), text)) return 0;
  if (inputs.fork) {
    makeRoomForVersion(host.system, firstEntry(host), forkText(inputs));
    host.system.writeCache(entryFile(firstEntry(host), 0), forkText(inputs));
  }
  return Buffer.byteLength(text) + inputs.cachedBytes;
}

/** Moves the entry's versions down by one. One that holds this same text is dropped, or else the oldest is. */
function makeRoomForVersion(system: System, entry: CacheEntry, text: string): void {
  let dropped = 0;
  while (dropped < VERSIONS - 1 && ![text, ""].includes(system.readCache(entryFile(entry, dropped)))) dropped++;
  try {
    for (let version = dropped; version > 0; version--)
      renameSync(entryFile(entry, version - 1), entryFile(entry, version));
  } catch {
    // Another run is saving this entry too. At worst a version is lost, and is made again when it is next needed.
  }
}

/** For an output that only a new build can change. */
export function saveText(host: Host, text: string): void {
  const request = defaultRequest([]);
  save(host, newInputs(host), { text, request, isPrivate: false, color: "never", warnings: "", exitCode: 0 });
  if (whyUnsaved(host, newInputs(host)) === undefined) pruneCache(firstEntry(host).path);
}
