import { wantsDetails } from "../context/details.js";
import type { LinuxReadout } from "../context/probe.js";
import { processName, programPath } from "../probes/linux/processes.js";
import { findTerminal } from "../probes/linux/terminal.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase, withDetail } from "../text/strings.js";

export const terminal: LinuxReadout = {
  id: "terminal",
  label: "Terminal",
  description: "The terminal emulator, with any multiplexer or remote login",
  rows: "one",
  fields: { name: "text", version: "text", multiplexer: "text", remote: "text", process: "text", path: "path" },
  text(fields) {
    const name = textField(fields, "name");
    const layers = [textField(fields, "multiplexer"), textField(fields, "remote")];
    const through = layers.filter((layer) => layer !== "" && layer !== name).join(", ");
    return name === "" ? through : withDetail(phrase([name, textField(fields, "version")]), through);
  },
  linux(context): Fields[] {
    const { row, processId } = findTerminal(context);
    if (processId > 0 && wantsDetails(context, "terminal", ["process", "path"])) {
      row.process = processName(context, processId);
      row.path = programPath(context, processId);
    }
    return [row];
  },
};
