import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./project.mjs";

/** For a package that names its licence but ships no text of it. */
function mitLicence(name, license, author) {
  if (license !== "MIT" || typeof author !== "string") throw new Error(`${name} ships no licence text`);
  return readFileSync(join(root, "LICENSE"), "utf8")
    .replace(/^Copyright.*/m, `Copyright (c) ${author}`)
    .trim();
}

/** The licences of the packages that these files, which went into the bundles, belong to. */
export function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), "utf8");
    const { name, version, license, author } = JSON.parse(read("package.json"));
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : mitLicence(name, license, author)}\n`;
  });
  return ["tsfetch's bundles hold code from these packages.\n", ...texts].join(`\n${"-".repeat(80)}\n`);
}
