// Draws the README's picture and the gallery in docs/ from the laptop snapshot.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { launcher, root } from "./project.mjs";

const folder = join(root, "docs", "images", "themes");
const names = readdirSync(join(root, "themes")).map((file) => file.replace(/\.toml$/, ""));
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

const entries = ["default", ...names.filter((name) => name !== "default")].map((name) => {
  const file = join(root, "themes", `${name}.toml`);
  const flags = ["--no-config", "--from", join(root, "test/fixtures/laptop.json"), "--width", "100", "--format", "svg"];
  writeFileSync(join(folder, `${name}.svg`), execFileSync(process.execPath, [launcher, "--theme", file, ...flags]));
  const { description } = parse(readFileSync(file, "utf8"));
  return `## ${name}\n\n${description}. [Source](../themes/${name}.toml)\n\n![The ${name} theme](images/themes/${name}.svg)\n`;
});

writeFileSync(
  join(root, "docs", "gallery.md"),
  `# Gallery

Try one with \`tsfetch --theme NAME\`, and keep it with \`tsfetch themes use NAME\`. Each theme's file opens with a comment
on the feature that it demonstrates. The pictures show a made-up laptop in a terminal of 100 columns.

${entries.join("\n")}`,
);
