// The package managers that systems are built from.

import { type Context, env, exists, readText } from "../../context/context.js";
import { stamp } from "../../system/system.js";
import { countDatabase, countIn, countOutput, folderCount, sum, type Tally, visibleNames } from "./count.js";

const TERMUX_PREFIX = "/data/data/com.termux/files/usr";

/** A status is what is wanted, a flag, and what is so: a held package is installed, a removed one is not. */
function countStatuses(context: Context, path: string): number {
  const isInstalled = (status: string): boolean => status.endsWith(" installed") || status.includes(" triggers-");
  return context.system.linesAfter(path, "Status: ").filter(isInstalled).length;
}

function countApk(context: Context, path: string): number {
  return context.system.linesAfter(path, "P:").length;
}

/** Each package is a folder named `name-version-release`, so no entry needs a look of its own. */
function countPacman(context: Context, path: string): number {
  return visibleNames(context, path).filter((name) => name !== "ALPM_DB_VERSION").length;
}

function countXbps(context: Context, path: string): number {
  return readText(context, path).split("<string>installed</string>").length - 1;
}

/** Portage touches the top folder at every merge, for the sake of caches like this one. */
function countPortage(context: Context, path: string): number {
  const inCategory = (category: string): number =>
    visibleNames(context, `${path}/${category}`).filter((name) => !name.startsWith("-MERGING-")).length;
  return sum(visibleNames(context, path).map(inCategory));
}

function rpm(context: Context): number {
  const folder = ["/usr/lib/sysimage/rpm", "/var/lib/rpm", "/usr/share/rpm"].find((path) => exists(context, path));
  if (folder === undefined) return 0;
  const query = ["rpm", "-qa", "--nodigest", "--nosignature"];
  // The Name index has one row for each package, on far fewer pages than the packages themselves.
  if (exists(context, `${folder}/rpmdb.sqlite`)) return countDatabase(context, `${folder}/rpmdb.sqlite`, "Name", query);
  const changes = stamp(context.system, `${folder}/Packages.db`) || stamp(context.system, `${folder}/Packages`);
  return changes === "" ? 0 : countOutput(context, query, ".", changes);
}

export function systemPackages(context: Context): Tally[] {
  // Termux keeps a whole system under its prefix, which under --root no variable names.
  const unnamed = !context.system.live && exists(context, TERMUX_PREFIX) ? TERMUX_PREFIX : "";
  const prefix = env(context, "PREFIX").includes("com.termux") ? env(context, "PREFIX") : unnamed;
  const at = (path: string, count: (context: Context, path: string) => number): number => countIn(context, path, count);
  const opkg = at("/usr/lib/opkg/status", countStatuses) || at("/var/lib/opkg/status", countStatuses);
  return [
    { manager: "dpkg", count: at(`${prefix}/var/lib/dpkg/status`, countStatuses) },
    { manager: "rpm", count: rpm(context) },
    { manager: "pacman", count: at(`${prefix}/var/lib/pacman/local`, countPacman) },
    { manager: "apk", count: at("/lib/apk/db/installed", countApk) || at("/usr/lib/apk/db/installed", countApk) },
    { manager: "xbps", count: at("/var/db/xbps/pkgdb-0.38.plist", countXbps) },
    { manager: "portage", count: at("/var/db/pkg", countPortage) },
    { manager: "eopkg", count: at("/var/lib/eopkg/package", folderCount) },
    { manager: "opkg", count: opkg + at("/opt/lib/opkg/status", countStatuses) },
    { manager: "pkgtools", count: at("/var/lib/pkgtools/packages", (_, path) => visibleNames(context, path).length) },
  ];
}
