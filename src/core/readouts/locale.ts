import { env, type Probe, readFirst } from "../context/context.js";
import { shellVariable } from "../probes/linux/os-release.js";
import type { Readout } from "../snapshot/readout.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export const locale: Readout = {
  id: "locale",
  label: "Locale",
  description: "The language and character set",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(probe): Fields[] {
    const name =
      localeFromEnvironment(probe) ||
      shellVariable(readFirst(probe, ["/etc/locale.conf", "/etc/default/locale"]), "LANG");
    if (name === "") throw new Error("none of LC_ALL, LC_MESSAGES and LANG is set");
    return [{ name }];
  },
};

export function localeFromEnvironment(probe: Probe): string {
  return env(probe, "LC_ALL") || env(probe, "LC_MESSAGES") || env(probe, "LANG");
}
