import type { ProbeRequest } from "../../core/context/request.js";
import { CELLS, type PictureTarget } from "../../core/output/picture.js";
import { needsAscii } from "../../core/output/terminal.js";
import { ART_ROW } from "../../core/probes/custom.js";
import { findPictureTarget } from "../../core/run/picture-target.js";
import type { Snapshot } from "../../core/snapshot/snapshot.js";
import { cacheFolder } from "../../core/system/folders.js";
import { collectAll } from "../../gather/collect-all.js";
import { STANDARD_INPUT } from "../../node/read-file.js";
import { nodeTerminalAccess, WINDOW_SIZE } from "../../node/terminal-access.js";
import { UsageError } from "../../settings/files/finding.js";
import { namedFields } from "../../settings/plan/named-fields.js";
import { framesFor } from "../../setup/frames.js";
import { chosenThemeFile, requestFor, themeOrFallback } from "../../setup/setup.js";
import type { WatchOptions } from "../../studio/watch/watch.js";
import type { CommandContext } from "../context.js";
import { openKeyboard } from "../keyboard.js";

/** Keeps the drawing on the screen, and reads its values again every `seconds`. */
export async function watch(context: CommandContext, seconds: number): Promise<void> {
  const { host, flags } = context;
  const keyboard = openKeyboard(host, flags.from === STANDARD_INPUT || flags.art === STANDARD_INPUT);
  if (keyboard === undefined) throw new UsageError(`--watch needs a terminal, ${whyNoTerminal(context)}`);
  try {
    const { runWatch }: typeof import("../../studio/studio.js") = require("../../studio/studio.js");
    const options = watchOptions(context, seconds);
    const { exitCode, wasReading, crash } = await runWatch(options, keyboard);
    context.report();
    if (wasReading) stopCommands();
    if (crash !== undefined) throw crash;
    if (exitCode !== 0) process.exitCode = exitCode;
    // The reading would otherwise keep the prompt waiting until its deadline.
    if (wasReading) process.stdout.write("", () => process.exit());
  } finally {
    keyboard.destroy();
  }
}

function whyNoTerminal({ host }: CommandContext): string {
  if (!host.screen.isTerminal) return "and the output is a pipe or a file";
  return host.system.env("TERM") === "dumb" ? "and TERM is dumb" : "and has none to read keys from";
}

/** The runner stops its commands at this signal, and then ends the process unless something else is listening. */
function stopCommands(): void {
  process.on("SIGTERM", () => {}).emit("SIGTERM", "SIGTERM");
}

function watchOptions(context: CommandContext, seconds: number): WatchOptions {
  const { host, flags, setup, level } = context;
  const theme = themeOrFallback(setup, chosenThemeFile(setup));
  const { plan, picture, ...planned } = context.plan(theme);
  const { frames, ...named } = framesFor(setup, theme, plan.art, context.identity, needsAscii(host.system));
  const ids = [...new Set([...planned.ids, ...named.ids])];
  const isLive = flags.from === undefined && flags.root === undefined;
  const probed = [...(isLive ? ids : []), ...(plan.art.commandStyle === undefined ? [] : [ART_ROW])];
  const fields = [plan.art, ...frames.map(({ art }) => art)].flatMap((art) => namedFields({ ...plan, art }));
  const request = { ...requestFor(setup, context.toProbe(probed)), fields: [...new Set(fields)] };
  const probe = prober(context, request);
  const read: WatchOptions["read"] = async () => {
    const own = await probe();
    return { snapshot: isLive ? own : (await context.collect(ids)).snapshot, probed: own };
  };
  const findTarget = (columns: number): PictureTarget => {
    if (picture === undefined || flags.format === "plain") return { ...CELLS, level };
    // The size in pixels is kept there once it is known, but the window may have changed since.
    delete process.env[WINDOW_SIZE];
    const run = { request, color: context.color, isPrivate: false, warnings: "", exitCode: 0 };
    const screen = { isTerminal: true, columns };
    return findPictureTarget(run, picture.plan.protocol, host.system, screen, nodeTerminalAccess(host.system));
  };
  if (picture && flags.format === "plain") picture.plan.protocol = "cells";
  return {
    plan,
    frames,
    picture,
    level,
    width: flags.width,
    isPrivate: flags.private === true,
    seconds,
    read,
    findTarget,
  };
}

/** Returns a function that probes this machine. Without a cache, it keeps each command's output for its `cache_seconds`. */
function prober({ host: { system, self } }: CommandContext, request: ProbeRequest): () => Promise<Snapshot> {
  const hasCache = request.useCache && cacheFolder(system) !== undefined;
  const timed = hasCache ? [] : request.custom.filter((row) => row.command !== undefined && row.cacheSeconds > 0);
  const kept = new Map<string, { until: number; rows: Snapshot["readouts"][string] | undefined }>();
  return async () => {
    const isKept = (id: string): boolean => performance.now() < (kept.get(id)?.until ?? 0);
    const ids = request.ids.filter((id) => !isKept(id));
    const { snapshot } = await collectAll(system, { ...request, ids }, self);
    for (const { id, cacheSeconds } of timed) {
      if (ids.includes(id))
        kept.set(id, { until: performance.now() + cacheSeconds * 1000, rows: snapshot.readouts[id] });
      const rows = kept.get(id)?.rows;
      if (rows !== undefined) snapshot.readouts[id] = rows;
    }
    return snapshot;
  };
}
