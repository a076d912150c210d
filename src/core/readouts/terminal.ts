import type { LinuxReadout } from "../context/probe.js";
import { describeTerminal, surroundings } from "../probes/known/terminals.js";
import { ancestry, findProcess, isOwnProcess, processName } from "../probes/linux/processes.js";
import type { Process } from "../probes/shared/process.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase, withDetail } from "../text/strings.js";

const CONSOLE_MAJOR = 4;
const FIRST_SERIAL_MINOR = 64;

export const terminal: LinuxReadout = {
  id: "terminal",
  label: "Terminal",
  description: "The terminal emulator, with any multiplexer or remote login",
  rows: "one",
  fields: { name: "text", version: "text", multiplexer: "text", remote: "text" },
  text(fields) {
    const name = textField(fields, "name");
    const layers = [textField(fields, "multiplexer"), textField(fields, "remote")];
    const through = layers.filter((layer) => layer !== "" && layer !== name).join(", ");
    return name === "" ? through : withDetail(phrase([name, textField(fields, "version")]), through);
  },
  linux(context): Fields[] {
    const chain = ancestry(context, context.system.parentProcessId);
    const found = surroundings(chain);
    const server = chain.find((process) => process.name === "tmux: server");
    if (server === undefined || found.emulator !== "") return describeTerminal(context, found, consoleName(chain));
    // The tmux server has left the terminal that started it; its client is in the one that shows it now.
    const isClient = (id: number): boolean => processName(context, id) === "tmux: client" && isOwnProcess(context, id);
    const outer = surroundings(ancestry(context, findProcess(context, "tmux", `${server.id}`, isClient)));
    return describeTerminal(context, { ...outer, multiplexer: found.multiplexer }, "");
  },
};

function consoleName(chain: Process[]): string {
  const device = chain.find((process) => process.terminal >> 8 === CONSOLE_MAJOR)?.terminal;
  if (device === undefined) return "";
  const minor = device & 0xff;
  return minor < FIRST_SERIAL_MINOR ? `tty${minor}` : `ttyS${minor - FIRST_SERIAL_MINOR}`;
}
