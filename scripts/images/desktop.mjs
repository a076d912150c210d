// An X server without a screen, whose pixels can be read from a file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export async function openDesktop(folder) {
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1280x1000x24", "-fbdir", folder];
  const server = spawn("Xvfb", args, { stdio: ["ignore", "pipe", "ignore"] });
  const display = `:${parseInt(`${await once(server.stdout, "data")}`, 10)}`;
  return { display, screenshot: () => fromXwd(readFileSync(join(folder, "Xvfb_screen0"))), close: () => server.kill() };
}

/** The header is big-endian, and is followed by a colour table, and then blue, green, red and a spare byte a pixel. */
function fromXwd(file) {
  const field = (index) => file.readUInt32BE(index * 4);
  const [width, height] = [field(4), field(5)];
  const data = Buffer.from(file.subarray(field(0) + field(19) * 12)).subarray(0, width * height * 4);
  for (let at = 0; at < data.length; at += 4) [data[at], data[at + 2], data[at + 3]] = [data[at + 2], data[at], 255];
  return { width, height, data };
}

/** The box around the pixels of about this colour, and how many they are. Undefined if there is none. */
export function findColor({ width, data }, [red, green, blue]) {
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0, count: 0, rows: new Set() };
  for (let at = 0; at < data.length; at += 4) {
    if (Math.abs(data[at] - red) + Math.abs(data[at + 1] - green) + Math.abs(data[at + 2] - blue) > 12) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x + 1);
    box.bottom = y + 1;
    box.count++;
    box.rows.add(y);
  }
  return box.count === 0 ? undefined : box;
}
