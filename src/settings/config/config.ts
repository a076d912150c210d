import { extname, join, resolve } from "node:path";
import type { CustomRow } from "../../core/context/request.js";
import { StyleParser } from "../../markup/parse-style.js";
import { decode } from "../../node/decode.js";
import { FileProblem } from "../../node/read-file.js";
import { quote } from "../files/finding.js";
import type { Inputs } from "../files/inputs.js";
import { parseToml } from "../files/parse-toml.js";
import { configRoots, expandPath, placesFor } from "../files/paths.js";
import { Source } from "../files/source.js";
import { fold } from "../files/suggest.js";
import { withCurrentKeys } from "../macchina/legacy-keys.js";
import { type Config, configSchema } from "../schema/config-schema.js";
import { makeValueCheck } from "../validate/check-values.js";
import { isTaken, ReadoutNames } from "../validate/readout-names.js";
import { isTable, validate } from "../validate/validate.js";
import { isScript, loadOtherFormat } from "./config-formats.js";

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
  let bytes: Buffer;
  try {
    bytes = inputs.readBytes(path, fromCommandLine);
  } catch (error) {
    if (!(error instanceof FileProblem)) throw error;
    inputs.findings.push({ severity: "error", file: path, message: `cannot read the config: ${error.message}` });
    return emptyConfig();
  }
  if (isScript(path)) inputs.volatile = `${path} is a script`;
  const source = new Source(path, decode(bytes), inputs.findings, !isOtherFormat(path));
  const raw = (isOtherFormat(path) ? await loadOtherFormat(source, bytes) : parseToml(source)) ?? {};
  if (!isTable(raw)) {
    source.report("error", `a config holds keys and values, but this is ${quote(raw)}`);
    return emptyConfig();
  }
  // `show` may name the custom rows, so a silent first pass finds those.
  const unchecked = validate(configSchema, raw, new Source(path, "", [], false), (_role, text) => text);
  const names = new ReadoutNames((unchecked.custom ?? []).flatMap(({ id }) => (id && !isTaken(id) ? id : [])));
  const settings = withCurrentKeys(
    validate(configSchema, raw, source, makeValueCheck(source, new StyleParser(), names)),
  );
  const custom = customRows(inputs, settings, source);
  const keys = Object.fromEntries(
    (settings.custom ?? []).flatMap(({ id, key }) => (id && key !== undefined && !isTaken(id) ? [[id, key]] : [])),
  );
  return { settings, source, custom, keys, names };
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
      // A shell expands its own command line. In a list, only the program is known to be a path.
      const expanded = (word: string, place: number): string => (place === 0 ? expandPath(inputs.system, word) : word);
      const words = typeof command === "string" ? [command] : command?.map(expanded);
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
