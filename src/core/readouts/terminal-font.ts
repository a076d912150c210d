import type { Context } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { fontRow, fontText } from "../probes/desktop/appearance.js";
import { configuredFont } from "../probes/desktop/terminal-fonts.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { terminal } from "./terminal.js";

export const terminalFont: LinuxReadout = {
  id: "terminal_font",
  label: "Terminal Font",
  description: "The font in the terminal's settings",
  rows: "one",
  fields: { name: "text", size: "number" },
  text: (fields) => fontText(fields),
  linux: (context): Fields[] => terminalFontRows(context, terminal.linux(context)),
};

export function terminalFontRows(context: Context, terminals: Fields[]): Fields[] {
  const found: Fields = terminals.at(0) ?? {};
  if (textField(found, "remote") !== "") throw new Error("the terminal's settings are on another machine");
  const description = configuredFont(context, textField(found, "name"));
  if (description === "") throw new Error(`no font was found in the settings of ${textField(found, "name")}`);
  return [fontRow(description)];
}
