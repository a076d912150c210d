import { findFastfetchConfig, isFastfetchTree, readTree, translateConfig } from "../../compat/fastfetch/load.js";
import { hintForImport } from "../../compat/other-hints.js";
import type { System } from "../../core/system/system.js";
import { clean } from "../../core/text/clean.js";
import { FileProblem } from "../../node/read-file.js";
import { writeWhole } from "../../node/write-file.js";
import { keepBackup } from "../../settings/edit/backup.js";
import { spellPairs, type TomlTable } from "../../settings/edit/spell-toml.js";
import { type Finding, hasError, shownPath } from "../../settings/files/finding.js";
import { Inputs } from "../../settings/files/inputs.js";
import { namedPath } from "../../settings/files/paths.js";
import { Source } from "../../settings/files/source.js";
import { type ThemeFile, userTheme } from "../../settings/files/theme-files.js";
import { ReadoutNames } from "../../settings/validate/readout-names.js";
import { findConfig, type LoadedConfig, loadConfig } from "../../setup/config.js";
import { isNeofetchConfig } from "../../setup/config-formats.js";
import { configText } from "../../setup/config-text.js";
import { importedRows, isImportOf, isSameImport, withHeader } from "../../setup/earlier-import.js";
import { type ConfigAdditions, type ConfigEdit, setDefaultTheme } from "../../setup/edit-config.js";
import { loadTheme } from "../../setup/theme.js";
import { fail } from "../context.js";
import type { Flags } from "../flags.js";
import type { Host } from "../host.js";
import { presetNamed } from "../named-files.js";
import { print, printError } from "../stdio.js";
import { howToTry, newThemeName } from "./themes.js";

export interface ImportOptions {
  name: string;
  use?: boolean;
  force?: boolean;
}

/** Writes a fastfetch config as a theme. Its commands are only ever printed, or put in the config if that is asked for. */
export async function importFastfetch(
  { system }: Host,
  flags: Flags,
  file: string | undefined,
  options: ImportOptions,
): Promise<void> {
  const name = newThemeName(options.name);
  const path = fileToImport(system, file);
  const inputs = new Inputs(system);
  const source = sourceAt(inputs, path);
  const tree = readTree(source) ?? fail(inputs.findings);
  if (!isFastfetchTree(tree)) {
    throw new FileProblem(`${source.file} has tsfetch's own keys and none of fastfetch's; use it with --config`);
  }
  const chosenConfig = flags.config ? namedPath(system, flags.config) : undefined;
  const settings = (await ownConfig(new Inputs(system), chosenConfig))?.settings ?? {};
  const { file: target, isTaken } = userTheme(system, name);
  const old = isTaken ? (system.read(target.path) ?? "") : undefined;
  const earlier = options.force && isTaken ? importedRows(system, target, settings) : [];
  // Importing the same file again updates its commands without --use. A different file needs --use.
  const editsConfig = options.use || (earlier.length > 0 && isImportOf(system, path, old ?? ""));

  const present = new Map((settings.custom ?? []).map(({ id = "", command }) => [id, command]));
  const kept = new Map([...present].filter(([id]) => !editsConfig || !earlier.includes(id)));
  const { theme, custom, artCommand } = translateConfig(inputs, source, tree, kept) ?? fail(inputs.findings);
  const remarks = [...inputs.findings];
  const text = withHeader(system, path, theme);
  const isNew = old === undefined || !isSameImport(old, text);
  if (isNew && old !== undefined && !options.force) {
    const ways = "--force imports again and keeps it as a backup, and --name chooses another name";
    throw new FileProblem(`${target.path} exists already, and was left as it is; ${ways}`);
  }
  checkTheme(inputs, { ...target, text });

  const additions: ConfigAdditions = {
    custom: custom.filter(({ id }) => !present.has(String(id))),
    art_command: settings.art_command === undefined ? artCommand : undefined,
    changed: changedRows(editsConfig ? earlier : [], present, custom),
  };
  const edit = () => setDefaultTheme(new Inputs(system), options.use ? name : undefined, chosenConfig, additions);
  // The old theme says which rows are its own, so it stays until they have been changed.
  const editedFirst = additions.changed?.size ? await edit() : undefined;

  if (isNew && old !== undefined) print(`Kept the old theme as ${clean(keepBackup(target.path))}\n`);
  if (isNew) writeWhole(target.path, text);
  print(isNew ? `Wrote ${clean(target.path)}\n` : `${clean(target.path)} holds this theme already.\n`);
  if (remarks.length > 0) print(`\nNot carried over from ${clean(source.file)}:\n${remarks.map(describe).join("")}`);
  const fresh = custom.filter(({ id }) => !present.has(String(id)) || additions.changed?.has(String(id)));
  const hasCommands = fresh.length > 0 || (artCommand !== undefined && artCommand !== settings.art_command);
  if (hasCommands) {
    const commands = spelled({ custom: fresh, art_command: artCommand });
    print(`\nIts commands were not run. A theme cannot hold them, so they belong in your config:\n\n${commands}`);
  }

  if (options.use || (editsConfig && (hasCommands || editedFirst))) {
    reportEdit(editedFirst ?? (await edit()), additions, options.use ? name : undefined);
    if (artCommand !== undefined && (settings.art_command ?? artCommand) !== artCommand)
      print("It has an art_command already, which was kept.\n");
  }
  if (options.use && settings.show)
    print("Its own show overrides the theme's rows; take that out to draw them as fastfetch did.\n");
  if (options.use && system.env("TSFETCH_THEME"))
    printError("tsfetch: TSFETCH_THEME is set, and overrides the config\n");
  const lacksCommands = hasCommands && !editsConfig;
  if (options.use || (settings.theme === name && !lacksCommands)) return;
  print(`\n${howToTry(name)}`);
  print(`To ${lacksCommands ? "add those commands and " : ""}make it your theme, run this again with --use.\n`);
}

function fileToImport(system: System, file: string | undefined): string {
  const path = file === undefined ? findFastfetchConfig(system) : namedPath(system, file);
  if (path !== undefined) return (system.stat(path) === undefined && presetNamed(system, path)) || path;
  throw new FileProblem(
    "fastfetch has no config here, such as ~/.config/fastfetch/config.jsonc; name the file to import",
  );
}

/** Those of the earlier rows whose command is now another, or none. */
function changedRows(
  earlier: string[],
  present: Map<string, unknown>,
  custom: TomlTable[],
): ConfigAdditions["changed"] {
  const now = earlier.map((id) => [id, custom.find((row) => row.id === id)?.command] as const);
  return new Map(now.filter(([id, command]) => JSON.stringify(command) !== JSON.stringify(present.get(id))));
}

/** `theme` is given if it was selected. */
function reportEdit(
  { path, copiedFrom, backup }: ConfigEdit,
  additions: ConfigAdditions,
  theme: string | undefined,
): void {
  const { custom, art_command, changed = new Map() } = additions;
  const ids = (isRemoved: boolean): string =>
    [...changed].flatMap(([id, command]) => ((command === undefined) === isRemoved ? id : [])).join(", ");
  const deeds = [
    custom.length > 0 || art_command !== undefined ? (changed.size > 0 ? "added the new ones" : "added them") : "",
    ids(false) && `changed ${ids(false)}`,
    ids(true) && `removed ${ids(true)}`,
    theme === undefined ? "" : `set theme = "${clean(theme)}"`,
  ].filter((deed) => deed !== "");
  const done = deeds.join(", and ").replace(/^./, (letter) => letter.toUpperCase());
  if (done !== "") print(`\n${done} in ${clean(path)}\n`);
  if (backup) print(`Kept the old config as ${clean(backup)}\n`);
  if (copiedFrom) print(`That file began as a copy of ${clean(copiedFrom)}, which is unchanged.\n`);
  if (custom.length > 0) print("A command that takes over 300 ms needs cache_seconds, or a higher timeout_ms.\n");
}

function sourceAt(inputs: Inputs, path: string): Source {
  const file = shownPath(path);
  try {
    const source = new Source(file, configText(inputs, file, inputs.readBytes(path, true)), inputs.findings, false);
    if (!isNeofetchConfig(source)) return source;
  } catch (error) {
    throw error instanceof FileProblem ? new FileProblem(`cannot read ${file}: ${error.message}`) : error;
  }
  throw new FileProblem(`${file} is not fastfetch's; ${hintForImport("neofetch")}`);
}

/** The user's config, for the ids that are taken. */
async function ownConfig(inputs: Inputs, chosen: string | undefined): Promise<LoadedConfig | undefined> {
  const path = chosen ?? findConfig(inputs);
  return path === undefined || !inputs.exists(path) ? undefined : loadConfig(inputs, path);
}

function checkTheme(inputs: Inputs, file: ThemeFile): void {
  const trial = new Inputs(inputs.unwatched);
  loadTheme(trial, file, new ReadoutNames());
  if (hasError(trial.findings)) fail(trial.findings);
}

function describe({ place, message }: Finding): string {
  return `  line ${place?.line}: ${clean(message)}\n`;
}

/** As TOML, with no control character left that a terminal could act on. */
function spelled({ custom, art_command }: ConfigAdditions): string {
  const blocks = [spellPairs({ art_command }), ...custom.map((row) => ["[[custom]]", ...spellPairs(row)])];
  const text = blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
  return text.replace(
    /[\x80-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
