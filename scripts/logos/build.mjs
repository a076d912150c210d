// Regenerates ascii/ and the picture in the manual from the catalogue.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { CATALOGUE } from "./catalogue/index.mjs";
import { convert } from "./convert.mjs";
import { DARK, drawSheet } from "./sheet.mjs";
import { toToml } from "./toml.mjs";

const ASCII_FOLDER = new URL("../../ascii/", import.meta.url);
const IMAGE_FOLDER = new URL("../../docs/images/", import.meta.url);

function aliasTable(catalogue) {
  const table = new Map();
  for (const { id, aliases = [] } of catalogue) {
    for (const alias of aliases) {
      if (table.has(alias) || catalogue.some((logo) => logo.id === alias))
        throw new Error(`"${alias}" names two logos`);
      table.set(alias, id);
    }
  }
  return Object.fromEntries([...table.keys()].sort().map((alias) => [alias, table.get(alias)]));
}

const logos = CATALOGUE.map(convert);
const files = new Map(logos.map((logo) => [`${logo.id}.toml`, toToml(logo)]));
files.set("aliases.json", `${JSON.stringify(aliasTable(CATALOGUE), null, 2)}\n`);

for (const folder of [ASCII_FOLDER, IMAGE_FOLDER]) mkdirSync(folder, { recursive: true });
for (const name of readdirSync(ASCII_FOLDER)) {
  if (name.endsWith(".toml") && !files.has(name)) rmSync(new URL(name, ASCII_FOLDER));
}
for (const [name, content] of files) writeFileSync(new URL(name, ASCII_FOLDER), content);
writeFileSync(
  new URL("logos.png", IMAGE_FOLDER),
  drawSheet(logos, { pictures: ["art", "small"], perRow: 6, terminal: DARK }),
);
console.log(`Wrote ${logos.length} logos to ascii/`);
