import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launcher, root } from "../project.mjs";
import { peakMemory, timeInterleaved } from "./measure.mjs";
import { figure, heading, ratio } from "./report.mjs";
import { writeTree } from "./trees.mjs";

/** Art with a colour tag every four cells; at `factor` 1 it is 20 rows of 40. */
function writeArt(folder, factor) {
  const side = Math.sqrt(factor);
  const cell = (index) => `{#${(0x406080 + index * 37).toString(16)}}/\\_o`;
  const row = () => Array.from({ length: Math.round(10 * side) }, (_, index) => cell(index)).join("");
  const path = join(folder, `art-${factor}.txt`);
  writeFileSync(path, Array.from({ length: Math.round(20 * side) }, row).join("\n"));
  return path;
}

export function art({ folder, env, rounds }) {
  const flags = [
    "--no-cache",
    "--from",
    join(root, "test/fixtures/laptop.json"),
    "--color",
    "truecolor",
    "--width",
    "0",
  ];
  const factors = [1, 10, 100, 500];
  const commands = Object.fromEntries(
    factors.map((factor) => [factor, [process.execPath, launcher, ...flags, "--art", writeArt(folder, factor)]]),
  );
  const times = timeInterleaved(commands, env, Math.ceil(rounds / 4));
  const memory = Object.fromEntries(factors.map((factor) => [factor, peakMemory(commands[factor], env)]));
  heading("Larger art, uncached: what each further usual-sized art adds. Linear growth keeps these level");
  for (const factor of factors.slice(1)) {
    const each = (values) => (values[factor] - values[1]) / (factor - 1);
    figure(`time at ${factor}x`, each(times), " ms", { detail: `${(times[factor] / times[1]).toFixed(2)}x in all` });
    if (memory[1])
      figure(`memory at ${factor}x`, each(memory), " MB", {
        detail: `${(memory[factor] / memory[1]).toFixed(2)}x in all`,
      });
  }
  const growth = (times[500] - times[1]) / 499 / ((times[100] - times[1]) / 99);
  figure("time added at 500x, against at 100x", growth, "x", { target: 1.5 });
}

export function trees({ folder, env, rounds }) {
  const sizes = { small: { cpus: 4, mounts: 20, packages: 500 }, large: { cpus: 512, mounts: 2000, packages: 20_000 } };
  const commands = {};
  for (const [name, size] of Object.entries(sizes)) {
    writeTree(join(folder, name), size);
    commands[name] = [process.execPath, launcher, "--root", join(folder, name)];
  }
  const times = timeInterleaved(commands, env, Math.ceil(rounds / 2));
  heading("A large machine, against a small one");
  ratio("512 CPUs, 2,000 mounts, 20,000 packages", times.large, times.small, 1.5);
}
