import { capture, itemAt, words } from "../parse.js";
import { env } from "../probe.js";
import { programName } from "../process.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";

export const editor: Readout = {
  id: "editor",
  label: "Editor",
  description: "The editor that VISUAL or EDITOR names",
  rows: "one",
  fields: { name: "text", command: "path" },
  text: (fields) => textField(fields, "name"),
  linux(probe): Fields[] {
    const command = (env(probe, "VISUAL") || env(probe, "EDITOR")).trim();
    if (command === "") throw new Error("neither VISUAL nor EDITOR is set");
    return [{ name: programName(capture(command, /^["']([^"']+)/) || itemAt(words(command), 0)), command }];
  },
};
