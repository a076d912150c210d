import { env } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { programName } from "../probes/shared/process.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { capture, itemAt, words } from "../text/strings.js";

export function editor(): LinuxReadout {
  return {
    id: "editor",
    label: "Editor",
    description: "The editor that VISUAL or EDITOR names",
    rows: "one",
    fields: { name: "text", command: "path" },
    text: (fields) => textField(fields, "name"),
    linux(context): Fields[] {
      const command = (env(context, "VISUAL") || env(context, "EDITOR")).trim();
      if (command === "") throw new Error("neither VISUAL nor EDITOR is set");
      return [{ name: programName(capture(command, /^["']([^"']+)/) || itemAt(words(command), 0)), command }];
    },
  };
}
