// The package managers that people add to a system.

import { cachedText, env, exists, type Probe, readText } from "../../context/context.js";
import { homeFolder } from "../../system/folders.js";
import { findProgram, folderOf, resolveLinks } from "../../system/paths.js";
import { stamp } from "../../system/system.js";
import { entry, itemAt, lines, unique } from "../../text/strings.js";
import { countIn, countOutput, folderCount, subfolders, sum, type Tally, visibleNames } from "./count.js";

// A store path with a version, and not one of the extra outputs that a package is split into.
const NIX_PACKAGE = "^/nix/store/\\w{32}-(?!nixos-system-).*-\\d(?!.*-(?:doc|man|info|dev|bin|lib)$)";

/** Nothing is under a home folder that is not known. */
function inHome(probe: Probe, path: string): string {
  const home = homeFolder(probe.system);
  return home === undefined ? "" : `${home}/${path}`;
}

function dataFolder(probe: Probe, name: string): string {
  const chosen = env(probe, "XDG_DATA_HOME");
  return chosen === "" ? inHome(probe, `.local/share/${name}`) : `${chosen}/${name}`;
}

/** The distinct targets of those profiles that exist. A target's name changes whenever its content does. */
function profiles(probe: Probe, paths: string[]): string[] {
  const present = paths.filter((path) => path !== "" && exists(probe, path));
  return unique(present.map((path) => resolveLinks(path, (step) => probe.system.readLink(step)) ?? path));
}

function nix(probe: Probe): number {
  if (!exists(probe, "/nix/store")) return 0;
  const found = profiles(probe, [
    "/run/current-system",
    "/nix/var/nix/profiles/default",
    `/etc/profiles/per-user/${env(probe, "USER") || "root"}`,
    inHome(probe, ".nix-profile"),
    inHome(probe, ".local/state/nix/profile"),
  ]);
  if (found.length === 0) return 0;
  return countOutput(probe, ["nix-store", "--query", "--requisites", ...found], NIX_PACKAGE, "profiles");
}

/** A manifest lists what was asked for at one depth, and what those packages bring with them deeper. */
function countManifest(probe: Probe, path: string): number {
  const items: string[] = [];
  for (const match of readText(probe, path).matchAll(/"(\/gnu\/store\/[^"/]+)"/g)) items.push(match[1] ?? "");
  return unique(items).length;
}

function guix(probe: Probe): number {
  if (!exists(probe, "/gnu/store")) return 0;
  const paths = ["/run/current-system/profile", inHome(probe, ".guix-profile"), inHome(probe, ".guix-home/profile")];
  return sum(profiles(probe, paths).map((profile) => countIn(probe, `${profile}/manifest`, countManifest)));
}

/** Apps and runtimes, once for each branch, as `flatpak list` has them. */
function flatpak(probe: Probe, path: string): number {
  if (path === "" || !exists(probe, path)) return 0;
  const branches = (ref: string): number =>
    sum(visibleNames(probe, ref).map((arch) => (arch === "current" ? 0 : folderCount(probe, `${ref}/${arch}`))));
  const refs = (kind: string): number => {
    const names = visibleNames(probe, `${path}/${kind}`).filter((name) => !/\.(?:Locale|Debug|Sources)$/.test(name));
    return sum(names.map((name) => branches(`${path}/${kind}/${name}`)));
  };
  const changes = [".changed", "app", "runtime"].map((name) => stamp(probe.system, `${path}/${name}`)).join(" ");
  return Number(cachedText(probe, `packages ${path}`, changes, () => `${refs("app") + refs("runtime")}`));
}

function countSnaps(probe: Probe, path: string): number {
  return subfolders(probe, path).filter((name) => name !== "bin").length;
}

function homebrew(probe: Probe, folder: string): number {
  const usual = probe.system.platform === "macos" ? ["/opt/homebrew", "/usr/local"] : ["/home/linuxbrew/.linuxbrew"];
  const prefixes = unique([env(probe, "HOMEBREW_PREFIX"), ...usual]).filter((prefix) => prefix !== "");
  return sum(prefixes.map((prefix) => countIn(probe, `${prefix}/${folder}`, folderCount)));
}

/** One line for each crate, however many programs it installed. */
function countCrates(probe: Probe, path: string): number {
  return lines(readText(probe, path)).filter((line) => /^"[^" ]+ [^"]+" *=/.test(line)).length;
}

function pipx(probe: Probe): number {
  const homes = [env(probe, "PIPX_HOME"), inHome(probe, ".local/pipx"), dataFolder(probe, "pipx")];
  if (probe.system.platform === "macos") homes.push(inHome(probe, "Library/Application Support/pipx"));
  if (probe.system.platform === "windows") homes.push(inHome(probe, "pipx"), inHome(probe, "AppData/Local/pipx/pipx"));
  const home = homes.find((path) => path !== "" && exists(probe, `${path}/venvs`));
  return home === undefined ? 0 : countIn(probe, `${home}/venvs`, folderCount);
}

/** Where npm would put global packages, found without the slow start of npm itself. */
function npmFolder(probe: Probe): string {
  const chosen = env(probe, "NPM_CONFIG_PREFIX") || npmrcPrefix(probe);
  if (probe.system.platform === "windows") return `${chosen || `${env(probe, "APPDATA")}/npm`}/node_modules`;
  if (chosen !== "") return `${chosen}/lib/node_modules`;
  const node = cachedText(probe, "node", env(probe, "PATH"), () => findProgram(probe.system, "node") ?? "");
  const beside = node === "" ? "/usr" : folderOf(folderOf(node));
  // Distributions put Node in /usr, and some of them global packages in /usr/local.
  const local = beside === "/usr" && exists(probe, "/usr/local/lib/node_modules");
  return `${local ? "/usr/local" : beside}/lib/node_modules`;
}

function npmrcPrefix(probe: Probe): string {
  const path = inHome(probe, ".npmrc");
  const settings = path === "" ? [] : probe.system.linesAfter(path, "prefix");
  const prefix = entry(`prefix${itemAt(settings, 0)}`, "prefix", "=");
  const fromHome = ["~/", "${HOME}/"].find((start) => prefix.startsWith(start));
  return fromHome === undefined ? prefix : inHome(probe, prefix.slice(fromHome.length));
}

/** npm and corepack come with Node, so nobody installed them. Scopes are folders that change on their own. */
function npm(probe: Probe): number {
  const folder = npmFolder(probe);
  const names = visibleNames(probe, folder).filter((name) => name !== "npm" && name !== "corepack");
  return sum(names.map((name) => (name.startsWith("@") ? visibleNames(probe, `${folder}/${name}`).length : 1)));
}

export function languagePackages(probe: Probe): Tally[] {
  const cargo = env(probe, "CARGO_HOME") || inHome(probe, ".cargo");
  return [
    { manager: "cargo", count: cargo === "" ? 0 : countIn(probe, `${cargo}/.crates.toml`, countCrates) },
    { manager: "pipx", count: pipx(probe) },
    { manager: "npm", count: npm(probe) },
  ];
}

export function unixAddOns(probe: Probe): Tally[] {
  const pkgsrc = ["/usr/pkg/pkgdb", "/opt/pkg/pkgdb"].map((path) => countIn(probe, path, folderCount));
  return [
    { manager: "nix", count: nix(probe) },
    { manager: "guix", count: guix(probe) },
    { manager: "flatpak", count: flatpak(probe, "/var/lib/flatpak") + flatpak(probe, dataFolder(probe, "flatpak")) },
    {
      manager: "snap",
      count: countIn(probe, "/snap", countSnaps) || countIn(probe, "/var/lib/snapd/snap", countSnaps),
    },
    { manager: "brew", count: homebrew(probe, "Cellar") },
    { manager: "brew-cask", count: homebrew(probe, "Caskroom") },
    { manager: "pkgsrc", count: sum(pkgsrc) },
    ...languagePackages(probe),
  ];
}
