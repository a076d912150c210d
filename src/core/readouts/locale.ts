import { type Context, env, readFirst } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { shellVariable } from "../probes/linux/os-release.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export const locale: LinuxReadout = {
  id: "locale",
  label: "Locale",
  description: "The language and character set",
  rows: "one",
  fields: { name: "text" },
  text: (fields) => textField(fields, "name"),
  linux(context): Fields[] {
    const name =
      localeFromEnvironment(context) ||
      shellVariable(readFirst(context, ["/etc/locale.conf", "/etc/default/locale"]), "LANG");
    if (name === "") throw new Error("none of LC_ALL, LC_MESSAGES and LANG is set");
    return [{ name }];
  },
};

export function localeFromEnvironment(context: Context): string {
  return env(context, "LC_ALL") || env(context, "LC_MESSAGES") || env(context, "LANG");
}
