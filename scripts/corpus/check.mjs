// Runs the built CLI over a folder of real users' files and system captures: npm run check:corpus -- DIR
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { launcher } from "../project.mjs";
import { checkUsersFiles } from "./files.mjs";
import { checkPenguins } from "./penguins.mjs";
import { checkSystemCaptures } from "./system.mjs";

if (process.argv[2] === undefined) {
  console.error("usage: npm run check:corpus -- DIR");
  process.exit(2);
}
const directory = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);

function run(args, home) {
  const flags = home === undefined ? ["--no-config", ...args] : args;
  const env = { HOME: home, LANG: "en_US.UTF-8" };
  return spawnSync(process.execPath, [launcher, ...flags], { env, encoding: "utf8", timeout: 20_000 });
}

const results = [
  ...checkUsersFiles(directory, run),
  ...checkSystemCaptures(directory, run),
  ...checkPenguins(directory, run),
];
const failed = results.filter(({ problem }) => problem);
for (const { name, problem } of failed) console.log(`${name}: ${problem}`);
if (results.length === 0) console.log(`${directory} holds none of the folders that are checked`);
console.log(`corpus: ${results.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || results.length === 0 ? 1 : 0;
