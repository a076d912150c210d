import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import type { Node } from "jsonc-parser";
import { imageKind } from "../../art/image-header.js";
import { logoId } from "../../art/logos.js";
import { collectNow } from "../../core/collect/collect.js";
import { defaultRequest } from "../../core/context/default-request.js";
import { rowsOf, textField } from "../../core/snapshot/snapshot.js";
import type { System } from "../../core/system/system.js";
import { PLAIN } from "../../core/text/style.js";
import { LineBuilder, TooLarge } from "../../markup/line-builder.js";
import { FileProblem } from "../../node/read-file.js";
import { nodeOs } from "../../node/system.js";
import { isScript } from "../config/config-formats.js";
import { artLimit, artText } from "../files/art-file.js";
import { placeAt } from "../files/finding.js";
import type { Inputs } from "../files/inputs.js";
import { configRoots, dataRoots, expandPath, home, placesFor } from "../files/paths.js";
import { Source } from "../files/source.js";
import { fold } from "../files/suggest.js";
import { probeIdentity } from "../plan/identity.js";
import { configSchema } from "../schema/config-schema.js";
import { type ThemeFile, themesNamed } from "../theme/theme-files.js";
import { ReadoutNames } from "../validate/readout-names.js";
import type { Translation } from "./fastfetch.js";
import { json5AsJsonc, parseJsonc } from "./jsonc.js";
import type { Machine } from "./machine.js";

const ROOT_KEYS = ["logo", "display", "general", "modules", "library"];
const SYSTEMS: Record<string, string> = {
  linux: "Linux",
  macos: "macOS",
  windows: "Windows",
  freebsd: "FreeBSD",
  openbsd: "OpenBSD",
  netbsd: "NetBSD",
};
const ARCHITECTURES: Record<string, string> = {
  x64: "x86_64",
  ia32: "i386",
  arm64: "aarch64",
  ppc64: "powerpc",
  riscv64: "riscv",
  loong64: "loongarch",
};

/** The config that fastfetch itself would read. */
export function findFastfetchConfig(system: System): string | undefined {
  const inHome = [
    ".config",
    "Library/Preferences",
    "Library/Application Support",
    "AppData/Roaming",
    "AppData/Local",
    "",
  ];
  const folder = home(system);
  const shared =
    system.platform === "windows" ? [] : [...(system.env("XDG_CONFIG_DIRS")?.split(":") ?? []), "/etc/xdg", "/etc"];
  return [...configRoots(system), ...(folder ? inHome.map((name) => join(folder, name)) : []), ...shared]
    .filter((root) => isAbsolute(root))
    .flatMap((root) => ["config.jsonc", "config.json5"].map((name) => join(root, "fastfetch", name)))
    .find((path) => system.stat(path)?.kind === "file");
}

/** fastfetch's config, unless the user has the theme that importing it would make. */
export function unimportedConfig(system: System): string | undefined {
  return themesNamed(system, "fastfetch").length === 0 ? findFastfetchConfig(system) : undefined;
}

export function hasFastfetchEnding(path: string): boolean {
  return /\.json[c5]$/i.test(path);
}

/** The parts of a file of JSON with comments. Undefined, with an error reported, if it is broken. */
export function readTree(source: Source): Node | undefined {
  return parseJsonc(source, extname(source.file).toLowerCase() === ".json5" ? json5AsJsonc(source.text) : source.text);
}

/** tsfetch's own config has none of fastfetch's keys. An empty file is fastfetch's, which then draws its usual rows. */
export function isFastfetchTree(tree: Node): boolean {
  const keys = keysOf(tree);
  return keys.some((key) => ROOT_KEYS.includes(key)) || !keys.some(isOwnKey);
}

function keysOf(tree: Node | undefined): string[] {
  return (tree?.children ?? []).map(({ children }) => String(children?.[0]?.value));
}

function isOwnKey(key: string): boolean {
  return Object.keys(configSchema.entries).some((own) => fold(own) === fold(key));
}

/** Under any other name, a file is fastfetch's only if it has fastfetch's keys and none of tsfetch's. */
function looksLikeFastfetch({ file, text }: Source): boolean {
  if (!/^\s*[{/]/.test(text) || !/"(?:modules|logo|display)"\s*:/.test(text) || isScript(file)) return false;
  const keys = keysOf(readTree(new Source(file, text, [], false)));
  return keys.some((key) => ROOT_KEYS.includes(key)) && !keys.some(isOwnKey);
}

/** What a file of JSON with comments holds, as a tsfetch config and perhaps a theme. Undefined for any other file. */
export function loadJsonc(inputs: Inputs, source: Source): { raw: unknown; theme?: ThemeFile } | undefined {
  if (!hasFastfetchEnding(source.file) && !looksLikeFastfetch(source)) return undefined;
  const tree = readTree(source);
  if (tree === undefined) return { raw: {} };
  const { getNodeValue }: typeof import("jsonc-parser") = require("jsonc-parser");
  if (!isFastfetchTree(tree)) return { raw: getNodeValue(tree) };
  const { theme, custom, artCommand, timeoutMs } = translateConfig(inputs, source, tree);
  const hasCommands = custom.length > 0 || artCommand !== undefined;
  return {
    raw: { custom, art_command: artCommand, timeout_ms: hasCommands ? timeoutMs : undefined },
    theme: { name: "fastfetch", path: `${source.file} (translated)`, origin: "path", text: theme },
  };
}

/** Translates the config, and reports what is not carried over. `commands` is given only for an import. */
export function translateConfig(
  inputs: Inputs,
  source: Source,
  tree: Node,
  commands?: Machine["commands"],
): Translation {
  const { translate }: typeof import("./fastfetch.js") = require("./fastfetch.js");
  const translation = translate(tree, machineOf(inputs, source.file, commands));
  for (const { isLoss, message, offset } of translation.remarks) {
    source.report(isLoss ? "warning" : "note", message, placeAt(source.text, offset));
  }
  return translation;
}

function machineOf(inputs: Inputs, file: string, commands: Machine["commands"] | undefined): Machine {
  const { system } = inputs;
  const request = { ...defaultRequest(["host", "virtualization"]), useCache: false };
  const snapshot = system.platform === "linux" ? collectNow(inputs.unwatched, request).snapshot : undefined;
  const field = (id: string, name: string): string => textField((snapshot && rowsOf(snapshot, id)[0]) ?? {}, name);
  return {
    system: SYSTEMS[system.platform] ?? system.platform,
    arch: ARCHITECTURES[process.arch] ?? process.arch,
    logo: probeIdentity(system).flatMap((id) => logoId(system, id) ?? [])[0] ?? "linux",
    container: field("virtualization", "container"),
    user: field("host", "user") || (system.env("USER") ?? system.env("USERNAME") ?? ""),
    hostname: field("host", "hostname") || nodeOs().hostname(),
    names: new ReadoutNames(),
    isLive: commands === undefined,
    commands: commands ?? new Map(),
    env: (name) => (/^\w+$/.test(name) ? system.env(name) : undefined),
    findLogo: (name) => logoId(system, name),
    findArt: (path) => findArt(system, path, file),
    readArt(path) {
      try {
        const bytes = inputs.readBytes(expandPath(system, path), false, artLimit);
        if (imageKind(bytes)) return {};
        const text = artText(bytes);
        // Only to learn whether it is within the limits.
        new LineBuilder().add(text.replace(/\$[1-9]/g, ""), PLAIN);
        return { text };
      } catch (error) {
        if (error instanceof FileProblem) return { problem: error.message };
        if (error instanceof TooLarge) return { problem: `it ${error.message}` };
        throw error;
      }
    },
  };
}

/** fastfetch looks in the working folder and its folders of logos. Beside the config is where the user meant. */
function findArt(system: System, written: string, file: string): string | undefined {
  const path = written
    .replace(/\$\{(\w+):?-([^}]*)\}/g, (_, name, fallback) => system.env(name) || fallback)
    .replace(/^"(.*)"$/, "$1");
  if (path.trim() === "" || path.includes("\0")) return undefined;
  const folder = home(system);
  const roots = [...configRoots(system), ...(folder ? [join(folder, ".local/share")] : []), ...dataRoots(system)];
  const isBare = /^[\w !-]+$/.test(path);
  const places = [
    ...placesFor(system, path, file).slice(0, isBare ? 1 : undefined),
    ...roots.map((root) => join(root, "fastfetch/logos", path)),
  ];
  const found = places
    .map((place) => resolve(place))
    .find((place) => (/[*?]/.test(place) ? system.list(dirname(place)).length > 0 : system.stat(place)));
  return found && folder && found.startsWith(`${folder}/`) ? `~${found.slice(folder.length)}` : found;
}
