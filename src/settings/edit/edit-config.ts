import { dirname, extname, join } from "node:path";
import { decodeExactly, detectEncoding, encode } from "../../node/decode.js";
import { FileProblem } from "../../node/read-file.js";
import { writeWhole } from "../../node/write-file.js";
import { findConfig, isMacchinaConfig, isOtherFormat, loadConfig } from "../config/config.js";
import { whereIs } from "../files/finding.js";
import type { Inputs } from "../files/inputs.js";
import { configRoots } from "../files/paths.js";
import { editToml } from "./edit-toml.js";

export interface ConfigEdit {
  path: string;
  /** macchina's config, if the new file started as a copy of it. */
  copiedFrom?: string;
}

/** Sets `theme` in the config, keeping all else, down to its encoding. Throws a `FileProblem`. */
export async function setDefaultTheme(inputs: Inputs, theme: string, chosenConfig?: string): Promise<ConfigEdit> {
  const current = chosenConfig ?? findConfig(inputs);
  // macchina could not read our themes' names, and an empty config of ours would hide its settings.
  const copiedFrom = chosenConfig === undefined && isMacchinaConfig(current) ? current : undefined;
  const [root] = configRoots(inputs.system);
  const path =
    current !== undefined && copiedFrom === undefined ? current : root && join(root, "tsfetch", "config.toml");
  if (path === undefined) throw new FileProblem("there is no config folder: set HOME or XDG_CONFIG_HOME");

  let bytes: Buffer = Buffer.alloc(0);
  // A relative path would lead elsewhere from the copy.
  let movedArt: string | undefined;
  if (current !== undefined && inputs.exists(current)) {
    const { custom_ascii: art } = (await loadConfig(inputs, current, false)).settings;
    const beside = copiedFrom && art && join(dirname(copiedFrom), art);
    if (beside && inputs.exists(beside)) movedArt = beside;
    const error = inputs.findings.find((finding) => finding.file === current && finding.severity === "error");
    if (error) throw new FileProblem(`${whereIs(error)}: ${error.message}; the config was left as it is`);
    bytes = inputs.readBytes(current, false);
  }
  const encoding = detectEncoding(bytes);
  const text = decodeExactly(bytes, encoding);
  const mark = text.startsWith("\ufeff") ? "\ufeff" : "";
  const themed = withTheme(text.slice(mark.length), path, theme);
  writeWhole(path, encode(mark + (movedArt ? editToml(themed, ["custom_ascii"], movedArt) : themed), encoding));
  return { path, copiedFrom };
}

function withTheme(text: string, path: string, theme: string): string {
  if (!isOtherFormat(path)) return editToml(text, ["theme"], theme);
  const ending = extname(path).toLowerCase();
  const value = JSON.stringify(theme);
  if (ending === ".json") {
    const { applyEdits, modify }: typeof import("jsonc-parser") = require("jsonc-parser");
    const written = /"(theme)"\s*:/i.exec(text)?.[1] ?? "theme";
    return applyEdits(text, modify(text, [written], theme, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
  }
  const line = /^(["']?theme["']?[ \t]*:)[ \t]*(?:"[^"\n]*"|'[^'\n]*'|[^#\r\n]*?)(?=[ \t]*(?:#|\r?$))/im;
  if (ending.endsWith("js") || /^\s*\{|^["']?theme["']?[ \t]*:[ \t]*(?:[|>]|\r?\n[ \t])|^\.\.\./im.test(text)) {
    throw new FileProblem(`${path} is not of a form that tsfetch can edit; set theme: ${value} in it yourself`);
  }
  if (line.test(text)) return text.replace(line, (_, key) => `${key} ${value}`);
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  return `${text}${text === "" || text.endsWith("\n") ? "" : eol}theme: ${value}${eol}`;
}
