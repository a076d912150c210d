// The native program: beside other tools, on a desktop, with each feature, and as npm installs it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isOfThisBuild, nativePath, onPath, root } from "../project.mjs";
import { childProcesses, dropFromMemory, peakMemory, timeClosely, timeFromShell } from "./measure.mjs";
import { figure, heading, ratio } from "./report.mjs";
import { emptyNode, tsfetch } from "./start-up.mjs";

// fastfetch's names for the core readouts. Its CPUUsage sleeps to sample, so the load average stands in. Its GPU is left
// out, though ours is not: on a machine without one it starts a software renderer, which takes twenty times the rest.
const SAME_READOUTS =
  "Title:OS:Host:Kernel:Uptime:Packages:Shell:DE:WM:Terminal:Display:Locale:LocalIp:CPU:Loadavg:Memory:Swap:Disk:Battery:Brightness";

export const drawNatively = (...args) => [nativePath, "--color", "truecolor", ...args];
const fastfetch = (...args) => [onPath("fastfetch"), "--config", "none", "--pipe", "false", ...args];
// The default theme does not draw these three.
const DRAWN_READOUTS = SAME_READOUTS.replace(/:(?:Locale|Loadavg|Brightness)/g, "");
export const fastfetchDrawing = () => fastfetch("--structure", `${DRAWN_READOUTS}:Colors`);

const SHORT_LIST =
  "host,distro,machine,kernel,uptime,packages,shell,terminal,cpu,memory,swap,disk_space,local_ip,battery,locale";
const SHORT_MODULES = "Title:OS:Host:Kernel:Uptime:Packages:Shell:Terminal:CPU:Memory:Swap:Disk:LocalIp:Battery:Locale";
/** Both programs, on the short list and on the default rows. */
export const shortAndUsual = () => ({
  short: drawNatively("-o", SHORT_LIST),
  fastfetchShort: fastfetch("--structure", SHORT_MODULES),
  usual: drawNatively(),
  fastfetchUsual: fastfetchDrawing(),
});

/** Says what is missing, if anything is. */
export function isReady(title, programs = []) {
  heading(title);
  const absent = programs.find((program) => onPath(program) === undefined);
  const detail = !isOfThisBuild(nativePath) ? "npm run build:native" : absent && `${absent} is not on PATH`;
  if (detail) figure(title, undefined, "", { detail });
  return !detail;
}

export function peers({ folder, env, rounds }) {
  if (!isReady("Other fetch tools", ["fastfetch"])) return;
  const commands = {
    native: drawNatively(),
    fastfetch: fastfetchDrawing(),
    json: [nativePath, "--json"],
    fastfetchJson: fastfetch("--structure", SAME_READOUTS, "--format", "json"),
    floor: [onPath("true")],
    ...(onPath("macchina") && { macchina: [onPath("macchina")] }),
  };
  const times = timeClosely(commands, env, rounds * 8, folder);
  ratio("against fastfetch", times.native, times.fastfetch, 0.6);
  ratio("--json, against fastfetch's JSON", times.json, times.fastfetchJson, 0.6);
  if (times.macchina) ratio("against macchina", times.native, times.macchina, 0.8);
  else figure("against macchina", undefined, "", { detail: "not on PATH" });
  figure("of which any process costs", times.floor, " ms");
  figure("peak memory", peakMemory(commands.native, env), " MB", { target: 5 });
  figure("child processes", childProcesses(commands.native, env), "", { target: 0 });
  const onNode = timeClosely({ node: tsfetch(), fastfetch: commands.fastfetch }, env, rounds / 2, folder);
  ratio("on Node, against fastfetch", onNode.node, onNode.fastfetch);
}

/** With no desktop rows fastfetch has little to do, so this is where the native program is least ahead. */
export function shortList({ folder, env, rounds }) {
  if (!isReady("A short list of rows, against fastfetch", ["fastfetch", "bash"])) return;
  const commands = shortAndUsual();
  const times = timeClosely(commands, env, rounds * 8, folder);
  ratio("as the programs are in memory now", times.short, times.fastfetchShort, 0.7);
  for (const program of [nativePath, onPath("fastfetch")]) dropFromMemory(program);
  const reread = timeClosely(commands, env, rounds * 8, folder);
  ratio("once both are read back from disk", reread.short, reread.fastfetchShort, 0.7);
  ratio("the default rows, likewise", reread.usual, reread.fastfetchUsual, 0.6);
  // Started by hyperfine, fastfetch takes that for the shell and skips the shell's version, which tsfetch still finds.
  const inShell = timeFromShell(commands, env, rounds * 8);
  ratio("the short list, likewise, started by bash", inShell.short, inShell.fastfetchShort, 0.7);
  ratio("the default rows, likewise, started by bash", inShell.usual, inShell.fastfetchUsual);
}

export async function desktop({ folder, env, rounds }) {
  if (!isReady("Under Xvfb and Openbox, with the desktop rows", ["fastfetch", "Xvfb", "openbox"])) return;
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const onDesktop = { ...env, DISPLAY: `:${parseInt(`${await once(server.stdout, "data")}`, 10)}` };
  const manager = spawn("openbox", { env: onDesktop, stdio: "ignore" });
  try {
    await sleep(1000);
    const rows = "host,machine,kernel,distro,de,wm,packages,shell,terminal,local_ip,backlight,resolution,uptime,cpu";
    const more = "cpu_load,memory,battery,gpu,disk_space,swap,locale,theme,icons,font,cursor,terminal_font";
    const modules = `${SAME_READOUTS}:Theme:Icons:Font:Cursor:TerminalFont:Colors`;
    const commands = {
      native: drawNatively("--show", `${rows},${more}`),
      fastfetch: fastfetch("--structure", `${modules}:GPU`),
      withoutGpu: fastfetch("--structure", modules),
    };
    const times = timeClosely(commands, onDesktop, rounds * 3, folder);
    ratio("against fastfetch", times.native, times.fastfetch, 0.3);
    ratio("against fastfetch without its GPU", times.native, times.withoutGpu, 0.6);
    figure("child processes", childProcesses(commands.native, onDesktop), "", { target: 0 });
    const onNode = { empty: emptyNode(folder), node: tsfetch() };
    const nodeTimes = timeClosely(onNode, onDesktop, rounds * 2, folder, 1);
    ratio("the default on Node, against an empty script", nodeTimes.node, nodeTimes.empty);
  } finally {
    manager.kill();
    server.kill();
  }
}

/** Runs a command that picks at random, and waits until all its choices have been prepared. */
async function fillPool([program, ...args], env) {
  execFileSync(program, args, { env });
  const plans = join(env.XDG_CACHE_HOME, "tsfetch/plans");
  while (readdirSync(plans).some((name) => name.endsWith(".lock"))) await sleep(100);
}

export async function native({ folder, env, rounds }) {
  if (!isReady("Native runs, against the default")) return;
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  mkdirSync(join(folder, "pool"), { recursive: true });
  for (let number = 0; number < 1000; number++) {
    file(`pool/${number}.txt`, `{red}${"/\\".repeat(8)}{blue} ${number} ${"~".repeat(8)}{/}\n`.repeat(12));
  }
  const themes = [1, 2].map((number) => file(`pool-${number}.toml`, 'extends = "default"\ncustom_ascii.path = "pool"'));
  const pools = {
    "--theme random": [drawNatively("--theme", "random"), 1.2],
    "a folder of 1,000 files as art": [drawNatively("--art", join(folder, "pool")), 1.2],
    "that folder in a random theme": [drawNatively("-c", file("pools.toml", `theme = ${JSON.stringify(themes)}`)), 1.2],
  };
  for (const [command] of Object.values(pools)) await fillPool(command, env);
  const runs = {
    ...pools,
    "[[when]] on the terminal": [
      drawNatively("-c", file("when.toml", '[[when]]\nremote = true\ntheme = "minimal"')),
      1.2,
    ],
    "emoji and combining marks as art": [drawNatively("--art", file("bear.txt", "ʕ•ᴥ•ʔ 👩‍🚀 é̃\n".repeat(8)))],
    "a custom command": [drawNatively("--config", file("say.toml", '[[custom]]\nid = "said"\ncommand = "echo hi"'))],
  };
  const commands = Object.fromEntries(Object.entries(runs).map(([name, [command]]) => [name, command]));
  const times = timeClosely({ usual: drawNatively(), ...commands }, env, rounds * 8, folder);
  for (const [name, [, target]] of Object.entries(runs)) ratio(name, times[name], times.usual, target);
}

export function installed({ folder, env, rounds }) {
  if (!isReady("After npm install -g")) return;
  const npm = (...args) => execFileSync("npm", args, { cwd: root, encoding: "utf8", stdio: "pipe" }).trim();
  const tarball = npm("pack", "--silent", "--pack-destination", folder).split("\n").at(-1);
  npm("install", "--global", "--prefix", join(folder, "global"), join(folder, tarball));
  const commands = { built: drawNatively(), installed: [join(folder, "global/bin/tsfetch"), "--color", "truecolor"] };
  const times = timeClosely(commands, env, rounds * 8, folder);
  ratio("tsfetch on PATH, against the checkout's", times.installed, times.built, 1.1);
}
