// The native program and fastfetch, each drawing the same fastfetch config.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { childProcesses, onPath, timeClosely } from "./measure.mjs";
import { drawNatively, isReady } from "./native.mjs";
import { figure, ratio } from "./report.mjs";

// No GPU: on a machine without one, fastfetch starts a software renderer, which would flatter the ratio.
const CONFIG = `{
  "logo": { "type": "small", "padding": { "top": 1 } },
  "display": { "separator": " > ", "color": { "keys": "blue" } },
  "modules": [
    "title", "separator", "os", "kernel", "uptime", "packages", "shell", "terminal",
    { "type": "cpu", "format": "{name} ({cores-logical})" },
    "memory", "disk", "localip", "break", "colors",
  ],
}`;

export function fastfetchConfig({ folder, env, rounds }) {
  if (!isReady("A fastfetch config", ["fastfetch"])) return;
  const file = join(folder, "fastfetch.jsonc");
  writeFileSync(file, CONFIG);
  const commands = {
    native: drawNatively("--config", file),
    fastfetch: [onPath("fastfetch"), "--config", file, "--pipe", "false"],
  };
  const times = timeClosely(commands, env, rounds * 8, folder);
  ratio("against fastfetch on the same file", times.native, times.fastfetch, 0.7);
  figure("child processes", childProcesses(commands.native, env), "", { target: 0 });
}
