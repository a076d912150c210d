import { allowsCache } from "../../core/run/allows-cache.js";
import { givenSnapshot, outputOf, type PreparedRun, warningsOf } from "../../core/run/prepared-run.js";
import { loadRun, runKey } from "../../core/run/saved-runs.js";
import { heldText, stagePicture } from "../../core/run/stage-picture.js";
import { folderOf } from "../../core/system/paths.js";
import { MAX_READ } from "../../core/system/system.js";
import { clean } from "../../core/text/clean.js";
import { collectAll } from "../../node/collect/collect-all.js";
import { nodeOs, nodeSystem } from "../../node/system.js";
import { nodeTerminalAccess } from "../../node/terminal-access.js";
import type { Host } from "../host.js";
import { isWindowsConsole, measureScreen, type Printable, print, printError } from "../stdio.js";
import { saveCode, type UncachedCode } from "./code-cache.js";

const PICTURE_IS_GONE = "the picture was removed from the cache while it was being drawn";

/** A command line that has been seen before is drawn from its saved run. Only other runs load the flag and file parsers. */
export async function start(uncached: UncachedCode[], self: string[]): Promise<void> {
  try {
    const system = nodeSystem();
    const args = process.argv.slice(2);
    const build = `${BUILD_ID} ${installFolder()}`;
    const host: Host = { system, screen: measureScreen(), hostname: () => nodeOs().hostname(), args, build, self };
    const saved = allowsCache(args) ? loadRun(host, runKey(system, host.build, args)) : undefined;
    // A saved run that cannot be drawn is corrupt or lacks its picture, and is made afresh.
    let drawn = saved && (await draw(saved, host).catch(() => undefined));
    if (drawn === undefined) {
      const { main }: typeof import("../main.js") = require("../main.js");
      const run = await main(host);
      if (run === undefined) return;
      drawn = await draw(run, host);
    }
    printError(drawn.warnings);
    for (const part of drawn.parts) print(part);
    process.exitCode = drawn.run.exitCode;
    // Only a drawing has compiled all the functions that the next one needs.
    if (drawn.run.plan !== undefined) for (const code of uncached) saveCode(code);
    // Everything is written, and Node's orderly shutdown takes a millisecond more.
    if (!isWindowsConsole(1) && !isWindowsConsole(2)) process.exit();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const showsStack = error instanceof Error && process.env.TSFETCH_DEBUG === "1";
    printError(showsStack ? `${error.stack}\n` : `tsfetch: ${clean(message)} (TSFETCH_DEBUG=1 shows where)\n`);
    process.exitCode = 1;
  }
}

/** The native program works out the same folder: the one above the folder that holds it. */
function installFolder(): string {
  return folderOf(__dirname.endsWith("/dist/js") ? folderOf(__dirname) : __dirname);
}

/** Returns the output in parts. Throws if the run's picture has not been encoded for this terminal. */
async function draw(
  run: PreparedRun,
  { system, screen, self }: Host,
): Promise<{ run: PreparedRun; warnings: string; parts: Printable[] }> {
  const staged = run.picture === undefined ? [] : stagePicture(run, system, screen, nodeTerminalAccess(system));
  if (staged === undefined) throw new Error(PICTURE_IS_GONE);
  const snapshot = givenSnapshot(run) ?? (await collectAll(system, run.request, self)).snapshot;
  const warnings = warningsOf(run, snapshot);
  const { before, file, after } = outputOf(run, snapshot, system, screen, staged);
  if (run.picture === undefined || file === "") return { run, warnings, parts: [after] };
  const picture = heldText(run.picture, file) ?? system.readBytes(file, 0, MAX_READ);
  if (picture === undefined) throw new Error(PICTURE_IS_GONE);
  return { run, warnings, parts: [before, picture, after] };
}
