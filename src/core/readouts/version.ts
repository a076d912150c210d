import type { LinuxReadout } from "../context/probe.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase } from "../text/strings.js";

export function version(): LinuxReadout {
  return {
    id: "version",
    label: "Version",
    description: "The version of tsfetch",
    rows: "one",
    fields: { name: "text", version: "text" },
    text: (fields) => phrase([textField(fields, "name"), textField(fields, "version")]),
    linux(context): Fields[] {
      if (context.request.version === undefined) throw new Error("this run was not told its version");
      return [{ name: "tsfetch", version: context.request.version }];
    },
  };
}
