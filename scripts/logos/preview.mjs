// Draws all four pictures of some logos on a dark terminal, a light one, and with colour off.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOGUE } from "./catalogue/index.mjs";
import { convert } from "./convert.mjs";
import { DARK, drawSheet, LIGHT } from "./sheet.mjs";

const LOOKS = { dark: { terminal: DARK }, light: { terminal: LIGHT }, plain: { terminal: DARK, monochrome: true } };

const [folder, ...ids] = process.argv.slice(2);
const unknown = ids.filter((id) => !CATALOGUE.some((logo) => logo.id === id));
if (ids.length === 0 || unknown.length > 0) {
  if (unknown.length > 0) console.error(`Not in the catalogue: ${unknown.join(", ")}`);
  console.error("Usage: node scripts/logos/preview.mjs FOLDER ID...");
  process.exit(2);
}

const logos = CATALOGUE.filter((logo) => ids.includes(logo.id)).map(convert);
const layout = { pictures: Object.keys(logos[0].pictures), perRow: Math.min(3, logos.length) };
mkdirSync(folder, { recursive: true });
for (const [name, look] of Object.entries(LOOKS)) {
  writeFileSync(join(folder, `${name}.png`), drawSheet(logos, { ...layout, ...look }));
}
