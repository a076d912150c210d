import { type Context, type Job, orMissing, readText, recallFact, rememberFact } from "../../core/context/context.js";
import { ask } from "../../core/context/jobs.js";
import { serverScreens } from "../../core/probes/desktop/display.js";
import { inScreenSession } from "../../core/probes/desktop/screen-session.js";
import { servingManager } from "../../core/probes/desktop/window-manager.js";
import { tidyCpuName } from "../../core/probes/known/cpu-name.js";
import { announcedWindowManager, sessionType, windowManagerName } from "../../core/probes/known/window-managers.js";
import { parseOsRelease } from "../../core/probes/linux/os-release.js";
import { unixAddOns } from "../../core/probes/packages/add-ons.js";
import { countDatabase, countIn, folderCount, packageRows } from "../../core/probes/packages/count.js";
import { cursor } from "../../core/readouts/cursor.js";
import { de } from "../../core/readouts/de.js";
import { font } from "../../core/readouts/font.js";
import { icons } from "../../core/readouts/icons.js";
import { media } from "../../core/readouts/media.js";
import { opengl } from "../../core/readouts/opengl.js";
import { player } from "../../core/readouts/player.js";
import { sound } from "../../core/readouts/sound.js";
import { swapRows } from "../../core/readouts/swap.js";
import { theme } from "../../core/readouts/theme.js";
import { vulkan } from "../../core/readouts/vulkan.js";
import { wallpaper } from "../../core/readouts/wallpaper.js";
import { wmThemeRows } from "../../core/readouts/wm-theme.js";
import type { Row } from "../../core/snapshot/row.js";
import { sum } from "../../core/text/lists.js";
import { lines, phrase, toNumber, words } from "../../core/text/strings.js";
import { fromNode } from "../shared/portable.js";
import { probeTable } from "../shared/probe-table.js";
import { processTable, UNIX } from "./unix.js";

const ASK_AGAIN_SECONDS = 3600;

function bsdSystem(context: Context): Row<"os">[] {
  // GhostBSD and the like run FreeBSD's kernel under a name of their own.
  const stated = parseOsRelease(readText(context, "/etc/os-release"));
  const release = fromNode(context, "release");
  const name = stated?.name ?? phrase([fromNode(context, "kernel"), release]);
  return [{ id: context.system.platform, name, version: stated?.version || release, arch: fromNode(context, "arch") }];
}

function bsdWindowManager(context: Context): Row<"wm">[] {
  const serving = servingManager(context);
  const session = serving?.session ?? sessionType(context);
  if (session === "") throw new Error("there is no graphical session");
  const running = () =>
    processTable(context)
      .map((process) => windowManagerName(process.name))
      .find(Boolean);
  const name = serving?.name || announcedWindowManager(context) || running();
  if (!name) throw new Error("no window manager was found");
  return [{ name, session }];
}

/** The table that `swapinfo -k` and `swapctl -lk` print. The last line may be a total of the others. */
export function swapFromTable(output: string): Row<"swap">[] {
  const devices = lines(output)
    .filter((line) => line.startsWith("/"))
    .map(words);
  const bytes = (column: number) => sum(devices.map((fields) => Number(fields[column]) * 1024));
  return swapRows(bytes(2), bytes(1));
}

/** The tool needs rights to a device that most users lack, so after a failure it is not run again for a while. */
export function brightnessFrom(context: Context, job: Job): Row<"backlight">[] {
  const refusal = recallFact(context, "no brightness", context.boot);
  if (refusal !== undefined) throw new Error(refusal);
  const { ok, text } = ask(context, job);
  const percent = ok ? toNumber(text) : undefined;
  if (percent !== undefined) return [{ percent }];
  if (!ok && !text.includes("exited with")) throw new Error(text);
  const reason = `${job.label} gave no level: there is no backlight, or this user has no rights to its device`;
  rememberFact(context, "no brightness", context.boot, ASK_AGAIN_SECONDS, reason);
  throw new Error(reason);
}

function bsdPackages(context: Context): Row<"packages">[] {
  // FreeBSD keeps a database there; the others keep a folder for each package.
  const database = countDatabase(context, "/var/db/pkg/local.sqlite", "packages", [
    "/usr/local/sbin/pkg",
    "query",
    "%n",
  ]);
  return packageRows([
    { manager: "pkg", count: database || countIn(context, "/var/db/pkg", folderCount) },
    ...unixAddOns(context),
  ]);
}

/** The probes that the BSDs share. A Unix that has no table of its own gets just these. */
export const BSD = probeTable({
  ...UNIX,
  os: bsdSystem,
  de: de().linux,
  wm: (context) => inScreenSession(context, "display", () => bsdWindowManager(context)),
  packages: bsdPackages,
  resolution: (context) => orMissing(serverScreens(context), "there is no display server to ask"),
  cpu: (context) => [{ model: tidyCpuName(fromNode(context, "cpu")), threads: toNumber(fromNode(context, "threads")) }],
  theme: theme().linux,
  icons: icons().linux,
  font: font().linux,
  cursor: cursor().linux,
  wm_theme: (context) => wmThemeRows(context, bsdWindowManager(context)),
  wallpaper: wallpaper().linux,
  media: media().linux,
  player: player().linux,
  sound: sound().linux,
  opengl: opengl().linux,
  vulkan: vulkan().linux,
});
