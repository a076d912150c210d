import { fontRow, fontText } from "../linux/appearance.js";
import type { Probe } from "../probe.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";
import { configuredFont } from "../terminal-fonts.js";
import { terminal } from "./terminal.js";

export const terminalFont: Readout = {
  id: "terminal_font",
  label: "Terminal Font",
  description: "The font in the terminal's settings",
  rows: "one",
  fields: { name: "text", size: "number" },
  text: (fields) => fontText(fields),
  linux: (probe): Fields[] => terminalFontRows(probe, terminal.linux(probe)),
};

export function terminalFontRows(probe: Probe, terminals: Fields[]): Fields[] {
  const found: Fields = terminals.at(0) ?? {};
  if (textField(found, "remote") !== "") throw new Error("the terminal's settings are on another machine");
  const description = configuredFont(probe, textField(found, "name"));
  if (description === "") throw new Error(`no font was found in the settings of ${textField(found, "name")}`);
  return [fontRow(description)];
}
