import { extname, join, resolve } from "node:path";
import { findReadout } from "../probes/registry.js";
import type { CustomRow } from "../probes/request.js";
import { FileProblem, reasonOf } from "../system/read-file.js";
import { StyleParser } from "../text/parse-style.js";
import { type Config, configSchema } from "./config-schema.js";
import { placeOnLine, quote } from "./finding.js";
import type { Inputs } from "./inputs.js";
import { makeJudge } from "./judge.js";
import { withCurrentKeys } from "./older.js";
import { reportBadJson } from "./parse-json.js";
import { parseToml } from "./parse-toml.js";
import { configRoots, placesFor } from "./paths.js";
import { ReadoutNames } from "./readout-names.js";
import { isTable, sift } from "./sift.js";
import { Source } from "./source.js";
import { fold } from "./suggest.js";

export interface LoadedConfig {
  settings: Config;
  /** Absent if there is no config file, or it could not be read. */
  source?: Source;
  custom: CustomRow[];
  /** The keys that custom rows give themselves. */
  keys: Record<string, string>;
  names: ReadoutNames;
}

const OTHER_FORMATS = [".json", ".yaml", ".yml", ".js", ".cjs", ".mjs"];

export function emptyConfig(): LoadedConfig {
  return { settings: {}, custom: [], keys: {}, names: new ReadoutNames() };
}

export function findConfig(inputs: Inputs): string | undefined {
  const roots = configRoots(inputs.system);
  const inFolder = (folder: string, files: string[]): string[] => {
    const present = inputs.system.list(folder);
    return files
      .flatMap((file) => present.filter((name) => name.toLowerCase() === file))
      .map((name) => join(folder, name));
  };
  const files = [".toml", ...OTHER_FORMATS].map((ending) => `config${ending}`);
  return (
    roots.flatMap((root) => inFolder(join(root, "tsfetch"), files))[0] ??
    roots.flatMap((root) => inFolder(join(root, "macchina"), ["macchina.toml"]))[0]
  );
}

export function isMacchinaConfig(path: string | undefined): boolean {
  return /(?:^|[/\\])macchina\.toml$/i.test(path ?? "");
}

export function isOtherFormat(path: string): boolean {
  return OTHER_FORMATS.includes(extname(path).toLowerCase());
}

/** A config that cannot be used is reported, and counts as empty. */
export async function loadConfig(inputs: Inputs, path: string, fromCommandLine: boolean): Promise<LoadedConfig> {
  let source: Source;
  try {
    source = new Source(path, inputs.readText(path, fromCommandLine), inputs.findings, !isOtherFormat(path));
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    inputs.findings.push({ severity: "error", file: path, message: `cannot read the config: ${error.message}` });
    return emptyConfig();
  }
  const raw = (isOtherFormat(path) ? await loadOtherFormat(inputs, source) : parseToml(source)) ?? {};
  if (!isTable(raw)) {
    source.report("error", `a config holds keys and values, but this is ${quote(raw)}`);
    return emptyConfig();
  }
  // `show` may name the custom rows, so a silent first pass finds those.
  const unchecked = sift(configSchema, raw, new Source(path, "", [], false), (_role, text) => text);
  const names = new ReadoutNames((unchecked.custom ?? []).flatMap(({ id }) => (id && !isTaken(id) ? id : [])));
  const settings = withCurrentKeys(sift(configSchema, raw, source, makeJudge(source, new StyleParser(), names)));
  const custom = customRows(inputs, settings, source);
  const keys = Object.fromEntries(
    (settings.custom ?? []).flatMap(({ id, key }) => (id && key !== undefined && !isTaken(id) ? [[id, key]] : [])),
  );
  return { settings, source, custom, keys, names };
}

/** Only cosmiconfig's loaders are used: making an explorer would run a file from the working directory. */
async function loadOtherFormat(inputs: Inputs, source: Source): Promise<unknown> {
  const { defaultLoaders }: typeof import("cosmiconfig") = require("cosmiconfig");
  const ending = extname(source.file).toLowerCase() as keyof typeof defaultLoaders;
  const isScript = ending.endsWith("js");
  if (isScript) inputs.repeatable = false;
  try {
    return await defaultLoaders[ending](resolve(source.file), source.text);
  } catch (error) {
    if (ending === ".json") return reportBadJson(source, error);
    const { mark, reason, stack } = error as {
      mark?: { line: number; column: number };
      reason?: string;
      stack?: string;
    };
    const scriptLine = Number(stack?.split(source.file.replace(/.*[/\\]/, ""))[1]?.match(/^:(\d+)/)?.[1]);
    const line = mark ? mark.line + 1 : scriptLine;
    const place = line ? placeOnLine(source.text, line, (mark?.column ?? 0) + 1) : undefined;
    source.report("error", `${isScript ? "cannot run it" : "not valid YAML"}: ${reason ?? reasonOf(error)}`, place);
    return undefined;
  }
}

function isTaken(id: string): boolean {
  return findReadout(new ReadoutNames().find(id) ?? "") !== undefined || id in Object.prototype;
}

function customRows(inputs: Inputs, settings: Config, source: Source): CustomRow[] {
  const rows: CustomRow[] = [];
  for (const [index, { id, text, env, file, command, cache_seconds }] of (settings.custom ?? []).entries()) {
    const refuse = (message: string): void => source.atValue("warning", ["custom", index], message);
    if (id === undefined) refuse("a custom row needs an id");
    else if (isTaken(id) || rows.some((row) => fold(row.id) === fold(id))) refuse(`the id "${id}" is taken`);
    else if ([text, env, file, command].filter((given) => given !== undefined).length !== 1) {
      refuse(`"${id}" needs exactly one of text, env, file and command`);
    } else {
      const path = file === undefined ? undefined : resolve(placesFor(inputs.system, file, source.file)[0] ?? file);
      const words = command === undefined ? undefined : [command].flat();
      rows.push({
        id,
        text,
        env,
        file: path,
        command: words,
        shell: typeof command === "string",
        cacheSeconds: cache_seconds ?? 0,
      });
    }
  }
  return rows;
}
