import { spawnSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { openTerminal } from "./terminal.js";

// node-pty cannot give a terminal a size in pixels.
export const canSetPixels = process.platform === "linux" && spawnSync("perl", ["-e", "1"]).status === 0;
const END = "[end]";
const SET_SIZE = 'ioctl STDIN,0x5414,$s=pack"S4",splice @ARGV,0,4 or die;exec @ARGV';

/** Runs a command in a terminal whose cells have this size in pixels. */
export function openWindow(command, { cell: [width, height] = [10, 20], columns = 100, rows = 30, ...options }) {
  const size = [rows, columns, columns * width, rows * height].map(String);
  // Perl would complain of a locale that is not installed.
  const env = { ...options.env, PERL_BADLANG: "0" };
  return openTerminal(["perl", "-e", SET_SIZE, ...size, ...command], { columns, rows, ...options, env });
}

/** The command, as the child of a process that is called kitty. */
export function underKitty(user, command) {
  if (!existsSync(user.path("kitty"))) symlinkSync("/bin/sh", user.path("kitty"));
  return [user.path("kitty"), "-c", '"$@"; true', "sh", ...command];
}

/** All that the command writes there. */
export async function outputInWindow(command, options) {
  // node-pty drops what it has not read when its program ends, so the shell stays until all is there.
  const window = openWindow(["sh", "-c", `"$@"; printf '${END}'; read -r _`, "sh", ...command], options);
  await window.waitFor(END);
  return window.output().slice(0, -END.length);
}
