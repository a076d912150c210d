import { type Probe, readShared, readText, recallFact, rememberFact } from "../../context/context.js";
import { itemAt, toNumber } from "../../text/strings.js";
import { type Process, programName } from "../shared/process.js";

const MAX_DEPTH = 32;
const SEARCH_AGAIN_SECONDS = 60;

/** The process and those above it, nearest first. */
export function ancestry(probe: Probe, start: number): Process[] {
  const chain: Process[] = [];
  let id = start;
  while (id > 0 && chain.length < MAX_DEPTH) {
    const status = readShared(probe, `/proc/${id}/stat`);
    // The name may itself hold spaces and brackets.
    const close = status.lastIndexOf(")");
    if (close < 0) break;
    const fields = status.slice(close + 2, close + 64).split(" ");
    const name = programName(status.slice(status.indexOf("(") + 1, close));
    chain.push({ id, name, terminal: toNumber(itemAt(fields, 4)) ?? 0 });
    id = toNumber(itemAt(fields, 1)) ?? 0;
  }
  return chain;
}

export function processName(probe: Probe, id: number): string {
  return programName(readText(probe, `/proc/${id}/comm`));
}

export function processArguments(probe: Probe, id: number): string[] {
  return readText(probe, `/proc/${id}/cmdline`)
    .split("\0")
    .filter((argument) => argument !== "");
}

export function processIds(probe: Probe): number[] {
  return probe.system
    .list("/proc")
    .map((name) => toNumber(name) ?? 0)
    .filter((id) => id > 0);
}

export function isOwnProcess(probe: Probe, id: number): boolean {
  return !probe.system.live || probe.system.stat(`/proc/${id}`)?.owner === probe.system.userId;
}

/** The newest process that passes a test, or 0. Searching them all is slow, so the last find is tried first. */
export function findProcess(probe: Probe, key: string, stamp: string, accepts: (id: number) => boolean): number {
  const known = toNumber(recallFact(probe, key, `${probe.boot} ${stamp}`) ?? "");
  if (known !== undefined && (known === 0 || accepts(known))) return known;
  const newestFirst = processIds(probe).sort((a, b) => b - a);
  const found = newestFirst.find((id) => accepts(id)) ?? 0;
  rememberFact(probe, key, `${probe.boot} ${stamp}`, found === 0 ? SEARCH_AGAIN_SECONDS : 86400, `${found}`);
  return found;
}
