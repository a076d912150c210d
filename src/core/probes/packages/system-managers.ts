// The package managers that systems are built from.

import { type Context, env, exists, readText } from "../../context/context.js";
import { cachedSearch } from "../../context/searches.js";
import { baseName, folderOf, resolveLinks } from "../../system/paths.js";
import { stamp } from "../../system/system.js";
import { sum } from "../../text/lists.js";
import { capture, entry, lines } from "../../text/strings.js";
import { isBedrock } from "../linux/flavours.js";
import { matchingPaths, readOnce } from "../shared/includes.js";
import { countDatabase, countIn, countOutput, folderCount, type PackageCount, visibleNames } from "./count.js";

const TERMUX_PREFIX = "/data/data/com.termux/files/usr";
const STRATA = "/bedrock/strata";
const PACMAN_CONFIG = "/etc/pacman.conf";

/** In a status such as `hold ok installed`, only the last word says whether the package is installed. */
function countStatuses(context: Context, path: string): number {
  const isInstalled = (status: string): boolean => status.endsWith(" installed") || status.includes(" triggers-");
  return context.system.linesAfter(path, "Status: ").filter(isInstalled).length;
}

function countApk(context: Context, path: string): number {
  return context.system.linesAfter(path, "P:").length;
}

/** Each entry in the folder is a package, so listing it is enough, without a `stat` of each. */
function countEntries(context: Context, path: string): number {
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

function countRpm(context: Context, path: string): number {
  // Each stratum of Bedrock has a database of its own, and rpm would read the current one's.
  const folder = path.startsWith(STRATA) ? ["--dbpath", folderOf(path)] : [];
  const query = ["rpm", "-qa", "--nodigest", "--nosignature", ...folder];
  // The Name index has one row for each package, on far fewer pages than the packages themselves.
  if (baseName(path) === "rpmdb.sqlite") return countDatabase(context, path, "Name", query);
  const changes = stamp(context.system, path);
  return changes === "" ? 0 : countOutput(context, query, ".", changes);
}

function countPackages(context: Context, manager: string, path: string): number {
  if (manager === "rpm") return countRpm(context, path);
  if (manager === "dpkg" || manager === "opkg") return countIn(context, path, countStatuses);
  if (manager === "apk") return countIn(context, path, countApk);
  if (manager === "xbps") return countIn(context, path, countXbps);
  if (manager === "portage") return countIn(context, path, countPortage);
  if (manager === "pacman" || manager === "pkgtools") return countIn(context, path, countEntries);
  return countIn(context, path, folderCount);
}

function withRpmMacros(path: string): string {
  return path
    .replace(/^%\{?_(?:usr|prefix)\b\}?/, "/usr")
    .replace(/^%\{?_(?:var|localstatedir)\b\}?/, "/var")
    .replace(/^%\{?_datadir\b\}?/, "/usr/share");
}

/** The lines of the `[options]` section, with each `Include` replaced by its files. A key's first value wins. */
function pacmanOptions(context: Context, inside: (path: string) => string, path: string, seen: string[]): string {
  let options = "";
  let isOptions = true;
  for (const line of lines(readOnce(context, path, seen).replace(/#.*/g, ""))) {
    if (line.startsWith("[")) isOptions = line === "[options]";
    if (!isOptions) continue;
    const included = entry(line, "Include", "=");
    if (included === "") options += `${line}\n`;
    else
      for (const match of matchingPaths(context, inside(included)))
        options += pacmanOptions(context, inside, match, seen);
  }
  return options;
}

/** The databases of the system under `root`: a line for each, with its manager and its path. */
function databasesUnder(context: Context, root: string): string[] {
  // An absolute link under `root` is relative to `root`, not to the real `/`.
  const inside = (path: string): string =>
    root === "" ? path : root + (resolveLinks(path, (step) => context.system.readLink(root + step)) ?? path);
  const setting = (file: string, pattern: RegExp): string => capture(readText(context, inside(file)), pattern);
  const found: string[] = [];
  const addFirst = (manager: string, paths: string[]): void => {
    const path = paths.find((each) => exists(context, inside(each)));
    if (path !== undefined) found.push(`${manager} ${inside(path)}`);
  };
  const filesIn = (folders: string[], names: string[]): string[] =>
    folders.filter((folder) => folder.startsWith("/")).flatMap((folder) => names.map((name) => `${folder}/${name}`));

  const inFolder = (folder: string): string[] =>
    visibleNames(context, inside(folder)).map((name) => `${folder}/${name}`);
  // The last file to be read wins, so it is tried first.
  const dpkgSettings = ["/etc/dpkg/dpkg.cfg", ...inFolder("/etc/dpkg/dpkg.cfg.d").reverse()];
  const dpkg = dpkgSettings.map((file) => setting(file, /^admindir[ =]+"?([^"\s]+)/m));
  addFirst(
    "dpkg",
    filesIn([...dpkg, "/var/lib/dpkg", "/usr/lib/sysimage/dpkg", "/usr/share/dpkg/database"], ["status"]),
  );

  const rpm = inFolder("/etc/rpm").map((file) => withRpmMacros(setting(file, /^%_dbpath\s+(\S+)/m)));
  const usual = ["/usr/lib/sysimage/rpm", "/var/lib/rpm", "/usr/share/rpm"];
  addFirst("rpm", filesIn([...rpm, ...usual], ["rpmdb.sqlite", "Packages.db", "Packages"]));
  const options = pacmanOptions(context, inside, inside(PACMAN_CONFIG), []);
  const pacman = [entry(options, "DBPath", "="), `${entry(options, "RootDir", "=")}/var/lib/pacman`];
  addFirst("pacman", filesIn([...pacman, "/usr/lib/sysimage/pacman"], ["local"]));

  addFirst("apk", filesIn(["/lib/apk/db", "/usr/lib/apk/db", "/var/lib/apk/db"], ["installed"]));
  const xbps = visibleNames(context, inside("/var/db/xbps")).filter((name) => /^pkgdb-.*\.plist$/.test(name));
  addFirst("xbps", filesIn(["/var/db/xbps"], xbps.reverse()));
  addFirst("portage", ["/var/db/pkg"]);
  addFirst("eopkg", ["/var/lib/eopkg/package"]);
  addFirst("pisi", ["/var/lib/pisi/package"]);
  addFirst("kiss", ["/var/db/kiss/installed"]);
  addFirst("opkg", ["/usr/lib/opkg/status", "/var/lib/opkg/status"]);
  addFirst("opkg", ["/opt/lib/opkg/status"]);
  addFirst("pkgtools", ["/var/lib/pkgtools/packages", "/var/log/packages"]);
  return found;
}

function findDatabases(context: Context, prefix: string): string {
  if (prefix !== "") {
    return `dpkg ${prefix}/var/lib/dpkg/status\npacman ${prefix}/var/lib/pacman/local`;
  }
  // An alias of a stratum is a link to it.
  const all = isBedrock(context) ? visibleNames(context, STRATA).map((name) => `${STRATA}/${name}`) : [];
  const strata = all.filter((path) => context.system.readLink(path) === undefined);
  const found = strata.flatMap((root) => databasesUnder(context, root));
  return (found.length > 0 ? found : databasesUnder(context, "")).join("\n");
}

export function systemPackages(context: Context): PackageCount[] {
  // Termux keeps a whole system under its prefix, which under --root no variable names.
  const foundOnDisk = !context.system.live && exists(context, TERMUX_PREFIX) ? TERMUX_PREFIX : "";
  const prefix = env(context, "PREFIX").includes("com.termux") ? env(context, "PREFIX") : foundOnDisk;
  const databases = cachedSearch(context, "package databases", prefix, () => findDatabases(context, prefix));
  const counts: PackageCount[] = [];
  for (const line of lines(databases)) {
    const manager = line.slice(0, line.indexOf(" "));
    const count = countPackages(context, manager, line.slice(manager.length + 1));
    const earlier = counts.find((each) => each.manager === manager);
    if (earlier === undefined) counts.push({ manager, count });
    else earlier.count += count;
  }
  return counts;
}
