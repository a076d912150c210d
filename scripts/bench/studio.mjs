import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { spawn } from "@lydell/node-pty";
import { launcher, root } from "../project.mjs";
import { median } from "./measure.mjs";
import { figure, heading } from "./report.mjs";

const END_OF_FRAME = "\x1b[?2026l";
const KEY_REPEAT_MS = 33;
const PATIENCE_MS = 10_000;
const [UP, DOWN, RIGHT, LEFT, HOME] = [..."ABCDH"].map((letter) => `\x1b[${letter}`);
const tab = (number) => `\x1b${number}`;
/** As an image becomes: two colours to each of 40 by 22 cells. */
const cell = (index) => `{#${(0x406080 + index * 37).toString(16)} on_#${(0x806040 + index * 91).toString(16)}}▀`;
const PICTURE = Array.from({ length: 22 * 40 }, (_, index) => cell(index) + (index % 40 === 39 ? "\r" : "")).join("");

/** The keys that lead up to each scene, and those that are timed. Each one changes the screen. */
const SCENES = {
  "moving through the themes": { before: [HOME], timed: [...Array(15).fill(DOWN), ...Array(15).fill(UP)] },
  "typing art": { before: ["default", tab(2)], timed: [..."{r}/\\_/\\ {b}o.o", ...Array(15).fill("\x7f")] },
  "moving a slider": { before: [tab(3), DOWN, DOWN, DOWN], timed: [...Array(8).fill(RIGHT), ...Array(8).fill(LEFT)] },
  "toggling a readout": { before: [tab(4)], timed: [" ", DOWN, " ", UP] },
  "typing in 20 kB of art": {
    before: [tab(2), `\x1b[200~${PICTURE}\x1b[201~`],
    timed: [..."abc", ..."\x7f".repeat(3)],
  },
};

function openStudio(env, cols, rows) {
  const args = [launcher, "studio", "--from", join(root, "test/fixtures/laptop.json"), "--color", "truecolor"];
  const child = spawn(process.execPath, args, { name: "xterm-256color", env, cols, rows });
  let onFrame = () => {};
  let tail = "";
  child.onData((data) => {
    if ((tail + data).includes(END_OF_FRAME)) onFrame();
    tail = (tail + data).slice(1 - END_OF_FRAME.length);
  });
  /** Milliseconds from the keys to the last byte of the frame that they cause. */
  const timeFrame = (keys) =>
    new Promise((resolve, reject) => {
      const started = performance.now();
      const timer = setTimeout(() => reject(new Error(`no frame followed ${JSON.stringify(keys)}`)), PATIENCE_MS);
      onFrame = () => {
        clearTimeout(timer);
        resolve(performance.now() - started);
      };
      child.write(keys);
    });
  return { child, timeFrame };
}

export async function studio({ env, rounds }) {
  for (const [columns, rows] of [
    [80, 24],
    [160, 50],
  ]) {
    heading(`The studio at ${columns}x${rows} on a pseudo-terminal: from a key to the end of its frame`);
    const { child, timeFrame } = openStudio(env, columns, rows);
    try {
      figure("the first frame", await timeFrame(""), " ms");
      for (const [name, { before, timed }] of Object.entries(SCENES)) {
        for (const keys of before) {
          // A long write reads nothing meanwhile, so the frame before it must be out, or each side waits for the other.
          await timeFrame(keys);
          await pause(300);
        }
        const times = [];
        while (times.length < rounds) {
          for (const key of timed) {
            await pause(KEY_REPEAT_MS);
            times.push(await timeFrame(key));
          }
        }
        const slow = times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];
        figure(`${name}, 95th percentile`, slow, " ms", {
          target: 30,
          detail: `median ${median(times).toFixed(1)} ms`,
        });
      }
    } finally {
      // Any other signal would have it save the unsaved theme, in a folder that is about to go.
      child.kill("SIGKILL");
    }
  }
}
