import { defaultRequest } from "../core/context/default-request.js";
import type { ProbeRequest } from "../core/context/request.js";
import { emptyConfig, findConfig, isMacchinaConfig, type LoadedConfig, loadConfig } from "./config/config.js";
import { UsageError } from "./files/finding.js";
import type { Inputs } from "./files/inputs.js";
import { expandPath, namedPath } from "./files/paths.js";
import { looksOf } from "./macchina/legacy-keys.js";
import type { ArtFlags } from "./plan/custom-art.js";
import { makePlan, type Planned, wordingOf } from "./plan/make-plan.js";
import { merge } from "./plan/merge.js";
import type { Config } from "./schema/config-schema.js";
import { fallbackTheme, findTheme, type LoadedTheme, loadTheme, noSuchTheme } from "./theme/theme.js";
import { type ThemeFile, visibleThemes } from "./theme/theme-files.js";
import type { ReadoutNames } from "./validate/readout-names.js";

/** What the command line can say about settings. */
export interface Overrides extends ArtFlags {
  theme?: string;
  /** False for no config. */
  config?: string | false;
  show?: string[];
  hide?: string[];
  cache?: boolean;
  /** Flags that stand for config keys. */
  settings?: Config;
}

/** The config with the command line on top: everything but the theme. */
export interface Setup {
  inputs: Inputs;
  overrides: Overrides;
  configPath?: string;
  config: LoadedConfig;
  settings: Config;
}

export async function loadSetup(inputs: Inputs, overrides: Overrides): Promise<Setup> {
  const { config: chosen } = overrides;
  const named = chosen && namedPath(inputs.system, chosen);
  const configPath = chosen === false ? undefined : named || findConfig(inputs);
  const config = configPath === undefined ? emptyConfig() : await loadConfig(inputs, configPath, Boolean(named));
  return { ...setupWith(inputs, overrides, config), configPath };
}

export function setupWith(inputs: Inputs, overrides: Overrides, config: LoadedConfig): Setup {
  const show = overrides.show && idsOf(overrides.show, config.names);
  // Asking for a readout by flag overrules the config's hiding it.
  const hide = [...(show ? [] : (config.settings.hide ?? [])), ...idsOf(overrides.hide ?? [], config.names)];
  return { inputs, overrides, config, settings: merge(config.settings, { ...overrides.settings, show, hide }) };
}

function idsOf(written: string[], names: ReadoutNames): string[] {
  const unknown = written.find((name) => names.find(name) === undefined);
  if (unknown !== undefined) throw new UsageError(names.unknown(unknown));
  return names.findAll(written);
}

/** The theme's name or path as the user gave it, by flag, variable or config. */
export function themeChoice({ inputs, overrides, settings }: Setup): { choice: string; isFromConfig: boolean } {
  const direct = overrides.theme || inputs.system.env("TSFETCH_THEME");
  return { choice: direct || settings.theme || "default", isFromConfig: !direct && Boolean(settings.theme) };
}

/** Undefined, with an error reported, if no theme has the chosen name. */
export function chosenThemeFile(setup: Setup): ThemeFile | undefined {
  const { inputs, config } = setup;
  const { choice, isFromConfig } = themeChoice(setup);
  const file = findTheme(inputs, choice, isFromConfig ? config.source?.file : undefined);
  if (file !== undefined) return file;
  if (choice.toLowerCase() === "random") return inputs.pick(visibleThemes(inputs.system));
  const message = noSuchTheme(inputs, choice);
  if (isFromConfig) config.source?.atValue("error", ["theme"], message);
  else inputs.findings.push({ severity: "error", file: setup.overrides.theme ? "--theme" : "TSFETCH_THEME", message });
  return undefined;
}

export function themeOrFallback({ inputs, config }: Setup, file: ThemeFile | undefined): LoadedTheme {
  return (file && loadTheme(inputs, file, config.names)) ?? fallbackTheme(inputs, config.names);
}

export function planFor(setup: Setup, theme: LoadedTheme, identity: () => string[], ascii: boolean): Planned {
  const { inputs, overrides, config, settings } = setup;
  const looks = config.source ? [{ settings: looksOf(settings), source: config.source, isBuiltIn: false }] : [];
  return makePlan({
    inputs,
    layers: [...theme.layers, ...looks],
    names: config.names,
    flags: overrides,
    identity,
    ascii,
    useCache: overrides.cache !== false,
    rows: {
      show: settings.show,
      hide: settings.hide ?? [],
      custom: config.custom.map(({ id }) => id),
      macchina: theme.file.origin === "macchina" || isMacchinaConfig(setup.configPath),
    },
    keys: config.keys,
    wording: wordingOf(settings),
  });
}

export function requestFor({ inputs, overrides, config, settings }: Setup, ids: string[]): ProbeRequest {
  const usual = defaultRequest(ids);
  return {
    ids,
    custom: config.custom.filter((row) => ids.includes(row.id)),
    disks: (settings.disks ?? []).map((disk) => expandPath(inputs.system, disk)),
    interface: settings.interface ?? usual.interface,
    currentShell: settings.current_shell ?? usual.currentShell,
    timeoutMs: settings.timeout_ms ?? usual.timeoutMs,
    useCache: overrides.cache !== false,
    version: ids.includes("version") ? VERSION : undefined,
  };
}
