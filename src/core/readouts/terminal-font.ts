import type { Context } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { fontText } from "../probes/desktop/font-names.js";
import { processArguments, programPath } from "../probes/linux/processes.js";
import { configuredFont } from "../probes/terminal-fonts/fonts.js";
import type { Launch } from "../probes/terminal-fonts/launch.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { findTerminal } from "./terminal.js";

export const terminalFont: LinuxReadout = {
  id: "terminal_font",
  label: "Terminal Font",
  description: "The font in the terminal's settings",
  rows: "one",
  fields: { name: "text", size: "number", pixels: "number" },
  text: (fields) => fontText(fields),
  linux(context): Fields[] {
    const { row, processId } = findTerminal(context);
    const launch = launchOf(row);
    if (processId > 0) {
      launch.path = programPath(context, processId);
      launch.folder = `/proc/${processId}/cwd`;
      // A terminal written in Python has its script before its options.
      const argv = processArguments(context, processId);
      launch.args = argv.slice(launch.path.includes("/python") ? 2 : 1);
    }
    return fontRows(context, launch);
  },
};

/** For a platform that cannot see how the terminal was started. */
export function terminalFontRows(context: Context, terminals: Fields[]): Fields[] {
  return fontRows(context, launchOf(terminals.at(0) ?? {}));
}

function launchOf(terminal: Fields): Launch {
  if (textField(terminal, "remote") !== "") throw new Error("the terminal's settings are on another machine");
  return { name: textField(terminal, "name"), version: textField(terminal, "version"), path: "", folder: "", args: [] };
}

function fontRows(context: Context, launch: Launch): Fields[] {
  const font = configuredFont(context, launch);
  if (textField(font, "name") === "") throw new Error(`no font was found in the settings of ${launch.name}`);
  return [font];
}
