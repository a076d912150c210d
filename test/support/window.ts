import { spawnSync } from "node:child_process";
import { openTerminal } from "./terminal.js";

// node-pty cannot give a terminal a size in pixels.
export const canSetPixels = process.platform === "linux" && spawnSync("perl", ["-e", "1"]).status === 0;
const SET_SIZE = 'ioctl STDIN,0x5414,$s=pack"S4",splice @ARGV,0,4 or die;exec @ARGV';

/** Runs a command in a terminal whose cells have this size in pixels. */
export function openWindow(command, { cell: [width, height] = [10, 20], columns = 100, rows = 30, ...options }) {
  const size = [rows, columns, columns * width, rows * height].map(String);
  return openTerminal(["perl", "-e", SET_SIZE, ...size, ...command], { columns, rows, ...options });
}

/** All that the command writes there. */
export async function outputInWindow(command, options) {
  const window = openWindow(command, options);
  await window.exited;
  return window.output();
}
