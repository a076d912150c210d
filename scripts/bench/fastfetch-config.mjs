// The native program and fastfetch, each drawing the same fastfetch config.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../project.mjs";
import { childProcesses, timeClosely } from "./measure.mjs";
import { drawNatively, isReady } from "./native.mjs";
import { figure, ratio } from "./report.mjs";

const BASICS = [
  "title",
  "separator",
  "os",
  "kernel",
  "uptime",
  "packages",
  "shell",
  "terminal",
  "cpu",
  "memory",
  "disk",
];
// Most real configs ask about the desktop. The GPU is left out: on a machine without one, fastfetch starts a software
// renderer, which would flatter the ratio.
const USUAL = [...BASICS, "host", "wm", "de", "display"];

export function fastfetchConfig({ folder, env, rounds }) {
  if (!isReady("A fastfetch config", ["fastfetch"])) return;
  const both = (name, modules) => {
    const file = join(folder, `${name}.jsonc`);
    const config = { logo: { type: "small" }, display: { separator: " > " }, modules: [...modules, "break", "colors"] };
    writeFileSync(file, JSON.stringify(config));
    const fastfetch = [onPath("fastfetch"), "--config", file, "--pipe", "false"];
    return { [name]: drawNatively("--config", file), [`${name} in fastfetch`]: fastfetch };
  };
  const commands = { ...both("usual", USUAL), ...both("basics", BASICS) };
  const times = timeClosely(commands, env, rounds * 8, folder);
  ratio("against fastfetch on the same file", times.usual, times["usual in fastfetch"], 0.7);
  ratio("the same, with no desktop rows", times.basics, times["basics in fastfetch"]);
  figure("child processes", childProcesses(commands.usual, env), "", { target: 0 });
}
