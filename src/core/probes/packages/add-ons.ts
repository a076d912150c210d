// The package managers that people add to a system.

import { type Context, cachedText, env, exists, type Job, readText } from "../../context/context.js";
import { ask, program, until } from "../../context/jobs.js";
import { cachedSearch, sharedStamp } from "../../context/searches.js";
import { homeFolder } from "../../system/folders.js";
import type { Mount } from "../../system/mount.js";
import { findProgram, folderOf } from "../../system/paths.js";
import { stamp } from "../../system/system.js";
import { sum } from "../../text/lists.js";
import { entry, lines, toNumber, unique, valuesOf } from "../../text/strings.js";
import { guarded, isOnSlowMount, mountsToAvoid } from "../linux/slow-mounts.js";
import { textAt } from "../shared/bytes.js";
import { configPath, homePath } from "../shared/config-files.js";
import {
  countIn,
  countInAll,
  countOutput,
  distinctTargets,
  folderCount,
  type PackageCount,
  subfolders,
  visibleNames,
} from "./count.js";

// A store path with a version, and not one of the extra outputs that a package is split into.
const NIX_PACKAGE = "^/nix/store/\\w{32}-(?!nixos-system-).*-\\d(?!.*-(?:doc|man|info|dev|bin|lib)$)";

function dataFolder(context: Context, name: string): string {
  const chosen = env(context, "XDG_DATA_HOME");
  return chosen === "" ? homePath(context, `.local/share/${name}`) : `${chosen}/${name}`;
}

/** The answer needs no stamp: the command names each profile's store path, which changes whenever its content does. */
function nix(context: Context): number {
  const found = distinctTargets(context, [
    "/run/current-system",
    "/nix/var/nix/profiles/default",
    `/etc/profiles/per-user/${env(context, "USER") || "root"}`,
    homePath(context, ".nix-profile"),
    `${env(context, "XDG_STATE_HOME") || homePath(context, ".local/state")}/nix/profile`,
  ]);
  if (found.length === 0) return 0;
  const query = ["nix-store", "--query", "--requisites", ...found];
  // Reading the database directly takes no lock, and does not wake the daemon, which systemd starts on demand.
  const readOnly = [
    "--store",
    "local?read-only=true",
    "--option",
    "extra-experimental-features",
    "read-only-local-store",
  ];
  const job: Job = { ...until(program([...query, ...readOnly]), "profiles"), keep: NIX_PACKAGE, count: true };
  const waitingBefore = context.pending.length;
  const answer = ask(context, job);
  const isPending = context.pending.length > waitingBefore;
  if (answer.ok) return toNumber(answer.text) ?? 0;
  const isLate = /did not answer|is slow/.test(answer.text);
  // That fails before Nix 2.17, and for a profile so new that only the daemon's log has it.
  return isPending || isLate ? 0 : countOutput(context, query, NIX_PACKAGE, "profiles");
}

/** Counts each store path once: both the packages that were asked for, and those that they bring with them. */
function countManifest(context: Context, path: string): number {
  const items: string[] = [];
  for (const match of readText(context, path).matchAll(/"(\/gnu\/store\/[^"/]+)"/g)) items.push(match[1] ?? "");
  return unique(items).length;
}

function guix(context: Context): number {
  const paths = [
    "/run/current-system/profile",
    homePath(context, ".guix-profile"),
    homePath(context, ".guix-home/profile"),
  ];
  return sum(distinctTargets(context, paths).map((profile) => countIn(context, `${profile}/manifest`, countManifest)));
}

/** Apps and runtimes, once for each branch, as `flatpak list` has them. */
function flatpak(context: Context, path: string): number {
  const branches = (ref: string): number =>
    sum(visibleNames(context, ref).map((arch) => (arch === "current" ? 0 : folderCount(context, `${ref}/${arch}`))));
  const refs = (kind: string): number => {
    const names = visibleNames(context, `${path}/${kind}`).filter((name) => !/\.(?:Locale|Debug|Sources)$/.test(name));
    return sum(names.map((name) => branches(`${path}/${kind}/${name}`)));
  };
  const changes = [".changed", "app", "runtime"].map((name) => stamp(context.system, `${path}/${name}`)).join(" ");
  return Number(cachedText(context, `packages ${path}`, changes, () => `${refs("app") + refs("runtime")}`));
}

function flatpaks(context: Context, hasSystemFolder: boolean): number {
  const shared = env(context, "FLATPAK_SYSTEM_DIR") || (hasSystemFolder ? "/var/lib/flatpak" : "");
  const own = env(context, "FLATPAK_USER_DIR") || dataFolder(context, "flatpak");
  const present = [shared, own].filter((path) => path !== "" && exists(context, path));
  const further = present.length === 0 && context.system.live ? [] : furtherInstallations(context);
  return sum(unique([...present, ...further]).map((path) => flatpak(context, path)));
}

/** Flatpak installations beside the two usual ones, such as one on a second disk. */
function furtherInstallations(context: Context): string[] {
  const folder = "/etc/flatpak/installations.d";
  const files = context.system.list(folder).filter((name) => name.endsWith(".conf"));
  return files.flatMap((name) => valuesOf(readText(context, `${folder}/${name}`), "Path", "=", Infinity));
}

/** An AppImage is known by its extension, or by its header, as people often rename them. Links are not counted. */
function countAppImages(context: Context, folder: string): number {
  const isAppImage = (path: string): boolean => {
    if (context.system.readLink(path) !== undefined || context.system.stat(path)?.kind !== "file") return false;
    if (path.toLowerCase().endsWith(".appimage")) return true;
    const header = context.system.readBytes(path, 0, 11) ?? new Uint8Array(0);
    return textAt(header, 1, 3) === "ELF" && textAt(header, 8, 2) === "AI";
  };
  return visibleNames(context, folder).filter((name) => isAppImage(`${folder}/${name}`)).length;
}

/** Where Gear Lever, AppImageLauncher and appimaged keep them. */
function appImages(context: Context): number {
  if (context.system.platform !== "linux" || homeFolder(context.system) === undefined) return 0;
  const stated = entry(readText(context, configPath(context, "appimagelauncher.cfg")), "destination", "=");
  // For scriptc: a pattern is compiled when it is first used, and most runs can do without this one.
  const chosen = stated.endsWith("/") ? stated.replace(/\/+$/, "") : stated;
  const folders = ["AppImages", "Applications", ".local/bin"].map((name) => homePath(context, name));
  if (chosen !== "") folders.push(chosen.startsWith("~/") ? homePath(context, chosen.slice(2)) : chosen);
  return countInAll(context, folders, countAppImages);
}

function countSnaps(context: Context, path: string): number {
  return subfolders(context, path).filter((name) => name !== "bin").length;
}

function homebrew(context: Context, folder: string): number {
  const usual = context.system.platform === "macos" ? ["/opt/homebrew", "/usr/local"] : ["/home/linuxbrew/.linuxbrew"];
  const prefixes = unique([env(context, "HOMEBREW_PREFIX"), ...usual]).filter(
    (prefix) => prefix !== "" && sharedStamp(context, prefix) !== "",
  );
  return countInAll(
    context,
    prefixes.map((prefix) => `${prefix}/${folder}`),
    folderCount,
  );
}

/** One line for each crate, however many programs it installed. */
function countCrates(context: Context, path: string): number {
  return lines(readText(context, path)).filter((line) => /^"[^" ]+ [^"]+" *=/.test(line)).length;
}

function pipx(context: Context): number {
  const homes = [env(context, "PIPX_HOME"), homePath(context, ".local/pipx"), dataFolder(context, "pipx")];
  if (context.system.platform === "macos") homes.push(homePath(context, "Library/Application Support/pipx"));
  if (context.system.platform === "windows")
    homes.push(homePath(context, "pipx"), homePath(context, "AppData/Local/pipx/pipx"));
  const home = homes.find((path) => path !== "" && exists(context, `${path}/venvs`));
  return home === undefined ? 0 : countIn(context, `${home}/venvs`, folderCount);
}

/** Where npm would put global packages, found without the slow start of npm itself. */
function npmFolder(context: Context, slow: Map<string, Mount>): string {
  const chosen = env(context, "NPM_CONFIG_PREFIX") || npmrcPrefix(context);
  if (context.system.platform === "windows") return `${chosen || `${env(context, "APPDATA")}/npm`}/node_modules`;
  if (chosen !== "") return `${chosen}/lib/node_modules`;
  const node = findNode(context, slow);
  const beside = node === "" ? "/usr" : folderOf(folderOf(node));
  // Distributions put Node in /usr, and some of them global packages in /usr/local.
  const local = beside === "/usr" && exists(context, "/usr/local/lib/node_modules");
  return `${local ? "/usr/local" : beside}/lib/node_modules`;
}

/** Folders on slow mounts are passed over, as each would take a job. WSL puts dozens of them on PATH. */
function findNode(context: Context, slow: Map<string, Mount>): string {
  if (slow.size === 0) return findProgram(context.system, "node") ?? "";
  const folders = env(context, "PATH")
    .split(":")
    .filter((folder) => folder.startsWith("/") && !isOnSlowMount(context, slow, folder));
  return folders.map((folder) => `${folder}/node`).find((path) => exists(context, path)) ?? "";
}

function npmrcPrefix(context: Context): string {
  const path = homePath(context, ".npmrc");
  const prefix = path === "" ? "" : entry(readText(context, path), "prefix", "=");
  const fromHome = ["~/", "${HOME}/"].find((start) => prefix.startsWith(start));
  return fromHome === undefined ? prefix : homePath(context, prefix.slice(fromHome.length));
}

/**
 * npm and corepack come with Node, so they are not counted. The count is not cached, because a package that is added
 * to a scope's folder leaves the top folder unchanged.
 */
function npm(context: Context, slow: Map<string, Mount>): number {
  const folder = npmFolder(context, slow);
  const names = visibleNames(context, folder).filter((name) => name !== "npm" && name !== "corepack");
  return sum(names.map((name) => (name.startsWith("@") ? visibleNames(context, `${folder}/${name}`).length : 1)));
}

function cargo(context: Context): number {
  const root = env(context, "CARGO_INSTALL_ROOT") || env(context, "CARGO_HOME") || homePath(context, ".cargo");
  return root === "" ? 0 : countIn(context, `${root}/.crates.toml`, countCrates);
}

/** A manager whose folder does not answer in time loses only its own count. */
function counted(manager: string, count: () => number): PackageCount {
  try {
    return { manager, count: count() };
  } catch {
    return { manager, count: 0 };
  }
}

export function languagePackages(context: Context, slow: Map<string, Mount>): PackageCount[] {
  return [
    counted("cargo", () => cargo(context)),
    counted("pipx", () => pipx(context)),
    counted("npm", () => npm(context, slow)),
  ];
}

/** Those of the managers' fixed folders that exist. Most systems have one or none, so the answer is cached. */
function presentFolders(context: Context): string[] {
  const all = [
    "/nix/store",
    "/gnu/store",
    "/var/lib/flatpak",
    "/snap",
    "/var/lib/snapd/snap",
    "/usr/pkg/pkgdb",
    "/opt/pkg/pkgdb",
  ];
  const search = (): string => all.filter((path) => exists(context, path)).join(" ");
  try {
    return cachedSearch(context, "package folders", "", search).split(" ");
  } catch {
    // One lies on a slow mount that has not answered. Each manager looks for itself.
    return all;
  }
}

function countAddOns(context: Context, slow: Map<string, Mount>): PackageCount[] {
  const present = presentFolders(context);
  const inFolder = (path: string, count: (context: Context, path: string) => number): number =>
    present.includes(path) ? countIn(context, path, count) : 0;
  return [
    counted("nix", () => (present.includes("/nix/store") ? nix(context) : 0)),
    counted("guix", () => (present.includes("/gnu/store") ? guix(context) : 0)),
    counted("flatpak", () => flatpaks(context, present.includes("/var/lib/flatpak"))),
    counted("snap", () => inFolder("/snap", countSnaps) || inFolder("/var/lib/snapd/snap", countSnaps)),
    counted("appimage", () => appImages(context)),
    counted("brew", () => homebrew(context, "Cellar")),
    counted("brew-cask", () => homebrew(context, "Caskroom")),
    counted("pkgsrc", () => inFolder("/usr/pkg/pkgdb", folderCount) + inFolder("/opt/pkg/pkgdb", folderCount)),
    ...languagePackages(context, slow),
  ];
}

export function unixAddOns(context: Context): PackageCount[] {
  const slow = mountsToAvoid(context, false);
  // Many systems mount these on demand. They hold no packages, and with no slow mount left, no path needs checking.
  for (const path of ["/boot", "/boot/efi", "/efi"]) slow.delete(path);
  let counts: PackageCount[] = [];
  guarded(context, slow, () => {
    counts = countAddOns(context, slow);
  });
  return counts;
}
