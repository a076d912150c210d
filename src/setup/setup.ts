import { defaultRequest } from "../core/context/default-request.js";
import type { ProbeRequest } from "../core/context/request.js";
import { hasConsoleFont } from "../core/output/terminal.js";
import { TooMuchWork } from "../markup/work-budget.js";
import { type Finding, UsageError } from "../settings/files/finding.js";
import { Inputs } from "../settings/files/inputs.js";
import { expandPath, namedPath } from "../settings/files/paths.js";
import { Source } from "../settings/files/source.js";
import { type ThemeFile, visibleThemes } from "../settings/files/theme-files.js";
import type { ArtFlags } from "../settings/plan/art-context.js";
import { readoutsIn } from "../settings/plan/assign-rows.js";
import { forConsoleFont } from "../settings/plan/console-font.js";
import { type Branding, probeIdentity } from "../settings/plan/identity.js";
import type { Layer } from "../settings/plan/layer.js";
import { makePlan, type Planned, wordingOf } from "../settings/plan/make-plan.js";
import { merge } from "../settings/plan/merge.js";
import { needsDistroForOs } from "../settings/plan/os-as-distro.js";
import type { Config } from "../settings/schema/config-schema.js";
import { findRow, unknownRow } from "../settings/validate/check-values.js";
import type { ReadoutNames } from "../settings/validate/readout-names.js";
import {
  emptyConfig,
  findConfig,
  isMacchinaConfig,
  type LoadedConfig,
  loadConfig,
  type WhenAnswers,
} from "./config.js";
import { type IgnoredEdit, idleFlags, overriddenKeys, type Trial } from "./ignored-edits.js";
import { layersToPlan } from "./layers.js";
import { fallbackTheme, findTheme, type LoadedTheme, loadTheme, noSuchTheme, themeName } from "./theme.js";

/** What the command line can say about settings. */
export interface Overrides extends ArtFlags {
  theme?: string;
  /** False for no config. */
  config?: string | false;
  /** Runs a config that is a script. It is set only by the commands that go on to probe, as a drawing does. */
  runsScript?: boolean;
  show?: string[];
  hide?: string[];
  cache?: boolean;
  /** The folder of `--root`. If it is set, no command is run. */
  root?: string;
  /** The snapshot of `--from`. */
  from?: string;
  /** Either of these can ask for a snapshot in place of a drawing. */
  json?: boolean;
  format?: string;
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
  /**
   * The colour and icon of the system that is drawn. It is a function so that the probe runs only if they are needed.
   */
  branding?(): Branding;
}

export async function loadSetup(inputs: Inputs, overrides: Overrides, answer?: WhenAnswers): Promise<Setup> {
  const { config: chosen, runsScript } = overrides;
  const named = chosen && namedPath(inputs.system, chosen);
  const configPath = chosen === false ? undefined : named || findConfig(inputs);
  const config =
    configPath === undefined
      ? emptyConfig()
      : await loadConfig(inputs, configPath, { fromCommandLine: Boolean(named), runsScript, answer });
  return { ...setupWith(inputs, overrides, config), configPath };
}

export function setupWith(inputs: Inputs, overrides: Overrides, config: LoadedConfig): Setup {
  const show = overrides.show && rowsNamed(overrides.show, config.names);
  // Asking for a readout by flag overrules the config's hiding it.
  const hide = [...(show ? [] : (config.settings.hide ?? [])), ...hiddenIds(overrides.hide ?? [], config.names)];
  return { inputs, overrides, config, settings: merge(config.settings, { ...overrides.settings, show, hide }) };
}

/** PowerShell hands `os,cpu` to npm's script as `os cpu`. One name may hold a space too, as `disk space` does. */
function splitAtSpaces(given: string[], names: ReadoutNames): string[] {
  return given.flatMap((item) => (names.find(item) === undefined ? item.split(/\s+/) : [item]));
}

function rowsNamed(given: string[], names: ReadoutNames): string[] {
  return splitAtSpaces(given, names).map((name) => {
    const found = findRow(name, names);
    if (found === undefined) throw new UsageError(unknownRow(name, names));
    return found;
  });
}

/** The readouts that the config or `--show` asks for, if either does. */
export function chosenIds({ settings, config }: Setup): string[] | undefined {
  return settings.show && readoutsIn(settings.show, config.names.custom);
}

/** The rows that `--hide` names. It takes the other programs' words for the palette too. */
function hiddenIds(given: string[], names: ReadoutNames): string[] {
  const isPalette = (name: string): boolean => /^(?:colors|cols)$/i.test(name) && names.find(name) === undefined;
  const respelled = splitAtSpaces(given, names).map((name) => (isPalette(name) ? "palette" : name));
  return rowsNamed(respelled, names);
}

/** The themes' names or paths as the user gave them, by flag, variable or config. */
function themeChoices({ inputs, overrides, config, settings }: Setup): { choices: string[]; writtenIn?: Source } {
  // Whoever names a fastfetch config wants its looks, so TSFETCH_THEME does not override them. `--theme` does.
  const direct = overrides.theme || (config.theme ? undefined : inputs.system.env("TSFETCH_THEME"));
  if (direct || !settings.theme) return { choices: [direct || "default"] };
  return { choices: [settings.theme].flat(), writtenIn: config.source };
}

function isRandom({ inputs }: Setup, choice: string): boolean {
  return themeName(inputs.system, choice).toLowerCase() === "random" && findTheme(inputs, choice) === undefined;
}

/** Whether the theme may differ from one run to the next. */
export function picksTheme(setup: Setup): boolean {
  const { choices } = themeChoices(setup);
  return choices.length > 1 || choices.some((choice) => isRandom(setup, choice));
}

/** The themes that the user has named, leaving out `random`. A name that no theme has is reported. */
export function namedThemes(setup: Setup): ThemeFile[] {
  const { inputs, config, settings } = setup;
  const { choices, writtenIn } = themeChoices(setup);
  if (config.theme && !setup.overrides.theme) return [config.theme];
  return choices.flatMap((choice, index) => {
    const file = findTheme(inputs, choice, writtenIn?.file);
    if (file !== undefined || isRandom(setup, choice)) return file ?? [];
    const message = noSuchTheme(inputs, choice);
    const path = [...config.pathOf("theme"), ...(Array.isArray(settings.theme) ? [index] : [])];
    if (writtenIn) writtenIn.atValue("error", path, message);
    else
      inputs.findings.push({ severity: "error", file: setup.overrides.theme ? "--theme" : "TSFETCH_THEME", message });
    return [];
  });
}

/** Undefined, with an error reported, if no theme has the chosen name. */
export function chosenThemeFile(setup: Setup): ThemeFile | undefined {
  const { inputs } = setup;
  const named = namedThemes(setup);
  const isAny = themeChoices(setup).choices.some((choice) => isRandom(setup, choice));
  // Only `random` skips broken themes. One that the user has named is picked even if broken, so that its error shows.
  if (!isAny) return inputs.pick(named, (file) => file);
  const others = visibleThemes(inputs.system).filter(({ path }) => !named.some((file) => file.path === path));
  // A second preset choice is that of the theme's art, which means that the theme has been checked already.
  const hasPassed = (inputs.preset.choices?.length ?? 0) > 1;
  return inputs.pick([...named, ...others], (file) => {
    if (!hasPassed && file.origin !== "built-in" && !named.includes(file))
      inputs.findings.push(...errorsOf(file, setup));
    return file;
  });
}

/** A theme's errors. It is planned on trial, since some errors show only when its art is read. */
function errorsOf(file: ThemeFile, { inputs, overrides, config }: Setup): Finding[] {
  const trial = new Inputs(inputs.unwatched, { inBackground: inputs.inBackground });
  const setup = setupWith(trial, { cache: overrides.cache }, { ...emptyConfig(), names: config.names });
  const theme = loadTheme(trial, file, config.names);
  if (theme) planFor(setup, theme, () => probeIdentity(trial.unwatched), false);
  const errors = trial.findings.filter(({ severity }) => severity === "error");
  // Records the broken theme's files as inputs, so that mending one brings the theme back into the choice.
  if (errors.length > 0) for (const path of trial.stamps.keys()) inputs.exists(path);
  return errors;
}

export function themeOrFallback({ inputs, config }: Setup, file: ThemeFile | undefined): LoadedTheme {
  return (file && loadTheme(inputs, file, config.names)) ?? fallbackTheme(inputs, config.names);
}

/** Settings that ask for too much work are reported, and the default theme is planned in their place. */
export function planFor(setup: Setup, theme: LoadedTheme, identity: () => string[], ascii: boolean): Planned {
  try {
    const planned = planAsAsked(setup, theme, identity, ascii);
    // With a random theme, a flag that is idle in this run may count in the next.
    if (setup.inputs.isForRun && isDrawing(setup.overrides) && !picksTheme(setup))
      setup.inputs.findings.push(...idleFlags(trialOf(setup, theme), setup.overrides.settings ?? {}));
    return planned;
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    const { inputs, overrides, config } = setup;
    const source = theme.layers.findLast(({ isBuiltIn }) => !isBuiltIn)?.source ?? config.source;
    const message = `cannot draw it: ${error.message}`;
    inputs.findings.push({ severity: "error", file: source?.shownAs ?? theme.file.path, message });
    // The config's rows, or the art on the command line, may be what is too much.
    const bare = setupWith(inputs, { cache: overrides.cache }, emptyConfig());
    const plain = { ...bare, branding: setup.branding, settings: { hide: setup.settings.hide } };
    return planAsAsked(plain, fallbackTheme(inputs, config.names), identity, ascii);
  }
}

/** Notes at the keys of this theme and the config that have no effect, as something more specific overrides them. */
export function ignoredEdits(setup: Setup, theme: LoadedTheme, identity: () => string[]): IgnoredEdit[] {
  // A translated fastfetch config has none of these keys for the user to edit.
  if (theme.file === setup.config.theme) return [];
  try {
    return overriddenKeys(trialOf(setup, theme), identity);
  } catch (error) {
    // `planFor` reports this.
    if (error instanceof TooMuchWork) return [];
    throw error;
  }
}

function trialOf({ inputs, config, settings, configPath }: Setup, { file, layers }: LoadedTheme): Trial {
  const overrides: Overrides = { art: false, logo: "linux", cache: false };
  const aside = { inputs: new Inputs(inputs.unwatched), overrides, config, configPath };
  // What is wrong with the settings has been reported, and the trials must not report it again.
  const quiet = (layer: Layer): Layer => ({ ...layer, source: new Source(layer.source.file, "", []) });
  const plan: Trial["plan"] = (layers, settings) =>
    planAsAsked({ ...aside, settings }, { file, layers: layers.map(quiet) }, () => [], false).plan;
  return { layers, config, settings, plan, now: () => inputs.unwatched.now() };
}

function isDrawing({ json, format }: Overrides): boolean {
  return json !== true && format !== "json";
}

function planAsAsked(setup: Setup, theme: LoadedTheme, identity: () => string[], ascii: boolean): Planned {
  const { inputs, overrides, config, settings } = setup;
  const isMacchinas = theme.file.origin === "macchina" || isMacchinaConfig(setup.configPath);
  const layers = layersToPlan(theme.layers, config, settings, isMacchinas);
  const isConsole = ascii && hasConsoleFont(inputs.system);
  const planned = makePlan({
    inputs,
    layers: isConsole ? forConsoleFont(layers) : layers,
    names: config.names,
    flags: overrides,
    identity,
    branding: setup.branding,
    ascii: ascii && !isConsole,
    isConsole,
    useCache: overrides.cache !== false,
    hasArtCommand: config.artRow !== undefined && overrides.root === undefined,
    rows: {
      show: settings.show,
      hide: settings.hide ?? [],
      custom: config.custom.map(({ id }) => id),
      macchina: isMacchinas,
    },
    keys: config.keys,
    wording: wordingOf(settings),
    units: settings.units,
  });
  if (isConsole) planned.plan.ellipsis = "...";
  return withDistroForOs(setup, planned);
}

/** On Linux, `os` draws the distribution. It does not in macchina, so a config in macchina's words stays as it is. */
function withDistroForOs({ inputs, overrides, config, configPath, settings }: Setup, planned: Planned): Planned {
  const { plan, ids } = planned;
  if (!ids.includes("os") || !isDrawing(overrides) || settings.hide?.includes("distro")) return planned;
  const isMacchinas = isMacchinaConfig(configPath) || /["']OperatingSystem["']/.test(config.source?.text ?? "");
  if ((isMacchinas && overrides.show === undefined) || !needsDistroForOs(plan)) return planned;
  // Linux has no `os` to read, and asking for it would have it reported as missing.
  const probesLinux =
    overrides.from === undefined && (overrides.root !== undefined || inputs.system.platform === "linux");
  const kept = ids.filter((id) => id !== "distro" && !(probesLinux && id === "os"));
  return { ...planned, plan: { ...plan, osIsDistro: true }, ids: [...kept, "distro"] };
}

export function requestFor({ inputs, overrides, config, settings }: Setup, ids: string[]): ProbeRequest {
  const usual = defaultRequest(ids);
  return {
    ids,
    custom: [...config.custom, ...(config.artRow ? [config.artRow] : [])].filter((row) => ids.includes(row.id)),
    disks: (settings.disks ?? []).map((disk) => expandPath(inputs.system, disk)),
    interface: settings.interface ?? usual.interface,
    currentShell: settings.current_shell ?? usual.currentShell,
    timeoutMs: settings.timeout_ms ?? usual.timeoutMs,
    useCache: overrides.cache !== false,
    version: ids.includes("version") ? VERSION : undefined,
  };
}
