// Draws macchina's themes and configs with both programs, and compares the cells: npm run check:macchina -- DIR
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { compare } from "./compare.mjs";
import { drawConfig, drawTheme } from "./draw.mjs";
import { READOUTS } from "./machine.mjs";

/** A corpus has macchina-themes and macchina-configs; a user's own folder has themes and macchina.toml. */
function filesIn(directory) {
  const tomlIn = (folder) =>
    (existsSync(join(directory, folder)) ? readdirSync(join(directory, folder)) : [])
      .filter((name) => name.endsWith(".toml"))
      .sort()
      .map((name) => join(folder, name));
  const themes = ["macchina-themes", "themes"].flatMap(tomlIn);
  const configs = [...tomlIn("macchina-configs"), ...tomlIn(".").filter((name) => name === "macchina.toml")];
  return [...themes.map((name) => ({ name, draw: drawTheme })), ...configs.map((name) => ({ name, draw: drawConfig }))];
}

const directory = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
if (process.argv[2] === undefined || !statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
  console.error("usage: npm run check:macchina -- DIR");
  process.exit(2);
}
const version = spawnSync("macchina", ["--version"], { encoding: "utf8" });
if (version.error?.code === "ENOENT") {
  console.log("skipped: macchina is not on PATH");
  process.exit(0);
}

const counts = { same: 0, "different on purpose": 0, "refused by macchina": 0, different: 0 };
const unread = new Set(Object.keys(READOUTS));
for (const { name, draw } of filesIn(directory)) {
  const failure = (error) => ({ verdict: "different", detail: error.message });
  const text = readFileSync(join(directory, name), "utf8");
  const { verdict, detail, ids = [] } = await compare(text, draw).catch(failure);
  for (const id of ids) unread.delete(id);
  counts[verdict]++;
  if (detail !== undefined) console.log(`${name}: ${verdict}: ${detail}`);
}
const compared = counts.same + counts["different on purpose"] + counts.different;
if (compared === 0) console.log(`${directory} holds no theme or config that macchina draws`);
else if (unread.size > 0) console.log(`not compared, as macchina reads none here: ${[...unread].join(", ")}`);
const totals = Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`);
console.log(`macchina ${/\d\S*/.exec(version.stdout)}: ${totals.join(", ")}`);
process.exitCode = counts.different > 0 || compared === 0 ? 1 : 0;
