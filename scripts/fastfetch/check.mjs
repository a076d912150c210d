// Draws fastfetch's configs with both programs, and compares the screens: npm run check:fastfetch -- DIR [NAME...]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { root } from "../project.mjs";
import { textOf } from "../terminal/cells.mjs";
import { runOnTerminal } from "../terminal/run.mjs";
import { compareCells, compareLines } from "./compare.mjs";
import { readsMachine, respelled, safeCopy, typeOf, withFixedValues } from "./copies.mjs";
import { openDesktop } from "./desktop.mjs";

const TARGET = 0.9;

const [given, ...chosen] = process.argv.slice(2);
const directory = resolve(process.env.INIT_CWD ?? ".", given ?? "");
if (given === undefined || !statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
  console.error("usage: npm run check:fastfetch -- DIR [NAME...]");
  process.exit(2);
}
const version = spawnSync("fastfetch", ["--version"], { encoding: "utf8" });
if (version.error?.code === "ENOENT") {
  console.log("skipped: fastfetch is not on PATH");
  process.exit(0);
}

const home = mkdtempSync(join(tmpdir(), "tsfetch-fastfetch-"));
process.on("exit", () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
const { env, launcher, name: setting } = await openDesktop(home);
let written = 0;

async function drawBoth(config) {
  const draw = (command, content) => {
    const file = join(home, `${++written}.jsonc`);
    writeFileSync(file, JSON.stringify(content));
    return runOnTerminal([...launcher(file), ...command, "--config", file], env);
  };
  const theirs = await draw(["fastfetch"], respelled(config));
  const ours = await draw([process.execPath, join(root, "bin/tsfetch.cjs")], config);
  if (theirs.status !== 0) throw new Error(`fastfetch rejects it: ${textOf(theirs.cells[0] ?? [])}`);
  return [theirs.cells, ours.cells];
}

/** The modules that both programs read on this machine. */
async function readableAmong(types) {
  const modules = types.filter((type) => /^\w+$/.test(type)).map((type) => ({ type, key: `${type}!`, format: "x" }));
  // The first run fills tsfetch's cache of slow facts.
  await drawBoth({ logo: null, modules });
  const screens = await drawBoth({ logo: null, modules });
  return new Set(
    types.filter((type) => screens.every((rows) => rows.some((row) => textOf(row).startsWith(`${type}!`)))),
  );
}

const configs = readdirSync(directory)
  .filter((name) => /\.jsonc?$/.test(name) && (chosen.length === 0 || chosen.some((start) => name.startsWith(start))))
  .sort()
  .flatMap((name) => {
    try {
      return { name, config: safeCopy(readFileSync(join(directory, name), "utf8")) };
    } catch (error) {
      console.log(`${name}: not compared: ${error.message}`);
      return [];
    }
  });
const types = [
  ...new Set(configs.flatMap(({ config }) => (config.modules ?? []).filter(readsMachine).map(typeOf))),
].sort();
const readable = await readableAmong(types);
const sums = { configs: 0, glyphs: 0, styles: 0, total: 0, same: 0, sameColors: 0 };
for (const { name, config } of configs) {
  try {
    const { glyph, style } = compareCells(...(await drawBoth(withFixedValues(config, readable))));
    // Beside art, one missing row would shift all the lines below it.
    const lines = compareLines(...(await drawBoth({ ...config, logo: null })));
    sums.configs++;
    if (glyph === undefined) sums.glyphs++;
    if (style === undefined) sums.styles++;
    for (const key of ["total", "same", "sameColors"]) sums[key] += lines[key];
    if (style !== undefined) console.log(`${name}: cells differ at ${glyph ?? style}`);
    if (lines.details.length > 0)
      console.log(`${name}: lines differ\n${lines.details.map((line) => `    ${line}`).join("\n")}`);
  } catch (error) {
    console.log(`${name}: not compared: ${error.message}`);
  }
}

const share = (part, whole) => `${part} of ${whole} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;
console.log(`\nfastfetch ${/\d\S*/.exec(version.stdout)}, ${setting}`);
console.log(`not read here by both: ${types.filter((type) => !readable.has(type)).join(", ") || "none"}`);
console.log(`fixed values, configs with the same glyphs in every cell: ${share(sums.glyphs, sums.configs)}`);
console.log(`fixed values, configs with the same colours too: ${share(sums.styles, sums.configs)}`);
console.log(`real values, lines that are the same: ${share(sums.same, sums.total)}`);
console.log(`real values, lines with the same colours too: ${share(sums.sameColors, sums.total)}`);
process.exit(sums.configs > 0 && sums.styles >= TARGET * sums.configs && sums.same >= TARGET * sums.total ? 0 : 1);
