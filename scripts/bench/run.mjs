// npm run bench [-- PART...] prints ratios that are measured in one run, and fails if a target is missed.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { findMuslCompiler } from "../native/compilers.mjs";
import { fastfetchConfig } from "./fastfetch-config.mjs";
import { gif, images } from "./images.mjs";
import { laptop } from "./laptop.mjs";
import { desktop, installed, native, peers, shortList } from "./native.mjs";
import { networks } from "./networks.mjs";
import { art, trees } from "./scale.mjs";
import { startUp, themes } from "./start-up.mjs";
import { studio } from "./studio.mjs";
import { watch } from "./watch.mjs";
import { underWine } from "./wine.mjs";

const PARTS = {
  "start-up": startUp,
  themes,
  peers,
  "short-list": shortList,
  laptop,
  "fastfetch-config": fastfetchConfig,
  desktop,
  native,
  installed,
  art,
  images,
  gif,
  trees,
  networks,
  studio,
  watch,
  wine: underWine,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((name) => name in PARTS)) {
  console.error(`The parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "tsfetch-bench-"));
// Extra certificates double Node's start-up, which would flatter every ratio.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, TSFETCH_THEME, ...inherited } = process.env;
const env = { ...inherited, XDG_CONFIG_HOME: join(folder, "config"), XDG_CACHE_HOME: join(folder, "cache") };

console.log(`Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} x ${cpus()[0]?.model}`);
if (process.platform === "linux" && findMuslCompiler() === undefined) {
  console.log("The native program's targets are for a build with musl, and Debian's musl-dev is not in use here.");
}
try {
  for (const name of chosen) await PARTS[name]({ folder, env, rounds: 60 });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
