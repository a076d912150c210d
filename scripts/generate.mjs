// Rewrites the files that are made from the source. With `--check` it only names those that are out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generatedFiles } from "./docs/keys.mjs";
import { manPage } from "./docs/man.mjs";
import { readoutsPage } from "./docs/readouts.mjs";
import { root } from "./project.mjs";

for (const [name, text] of [...generatedFiles(), readoutsPage(), manPage()]) {
  const path = join(root, name);
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${name} is out of date: run npm run generate`);
    process.exitCode = 1;
    continue;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
