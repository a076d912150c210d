// `npm start`: runs the checkout's native program, or its Node build if there is none that runs.
import { spawnSync } from "node:child_process";
import { launcher, nativePath } from "./project.mjs";

const args = process.argv.slice(2);
const works = spawnSync(nativePath, ["--no-cache", "--version"], { encoding: "utf8" }).stdout?.startsWith("tsfetch ");
const [program, ...first] = works ? [nativePath] : [process.execPath, launcher];
process.exitCode = spawnSync(program, [...first, ...args], { stdio: "inherit" }).status ?? 1;
