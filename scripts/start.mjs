// `npm start`: runs the checkout's native program, or its Node build if there is none that runs.
import { spawnSync } from "node:child_process";
import { launcher, nativePath } from "./project.mjs";

const args = process.argv.slice(2);
// Node draws a command line the first time, so the plain drawing is tried out of sight, and is native when shown.
const trial = spawnSync(nativePath, args.length === 0 ? [] : ["--no-cache", "--version"]);
const works = trial.signal === null && trial.stdout?.length > 0;
const [program, ...first] = works ? [nativePath] : [process.execPath, launcher];
process.exitCode = spawnSync(program, [...first, ...args], { stdio: "inherit" }).status ?? 1;
