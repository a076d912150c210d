import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root } from "./project.mjs";

const RULE = `\n${"-".repeat(80)}\n`;
/** Of packages that name none in their manifest. */
const AUTHORS = { "@cwasm/jpeg-turbo": "Linus Unnebäck" };

/** For a package that names its licence but ships no text of it. */
function mitLicence(name, license, author) {
  if (license !== "MIT" || typeof author !== "string") throw new Error(`${name} ships no licence text`);
  return readFileSync(join(root, "LICENSE"), "utf8")
    .replace(/^Copyright.*/m, `Copyright (c) ${author}`)
    .trim();
}

/** What packages hold of other projects, under licences that their own file leaves out. */
function heldWithin() {
  const read = (file) => readFileSync(join(root, file), "utf8").trim();
  const libwebp = read("node_modules/@jsquash/webp/codec/LICENSE.codec.md");
  return [
    `${read("scripts/licences/libjpeg-turbo.txt")}\n`,
    `libwebp (BSD-3-Clause), compiled into @jsquash/webp\n\n${libwebp}\n`,
    `koffi (MIT), which is the addon for Windows in a build made without clang\n\n${mitLicence("koffi", "MIT", "2026 Niels Martignène")}\n`,
  ];
}

/** The logos whose licence asks for a credit or for its text. */
function logos() {
  const read = (file) => readFileSync(join(root, file), "utf8").trim();
  const credits = readdirSync(join(root, "ascii"))
    .filter((file) => file.endsWith(".toml"))
    .map((file) => parse(read(`ascii/${file}`)))
    .filter(({ credit }) => /\((?:CC-BY|MIT|Apache|BSD)/.test(credit))
    .map(({ name, credit }) => `${name}: ${credit}`);
  return [
    `These logos are redrawn in text from their owners' pictures.\n\n${credits.join("\n")}\n\n${read("scripts/licences/logos.txt")}\n`,
    `The Omarchy logo (MIT)\n\n${mitLicence("Omarchy", "MIT", "David Heinemeier Hansson")}\n`,
    `The Apache License, for the logos above\n\n${read("node_modules/@biomejs/biome/LICENSE-APACHE")}\n`,
  ];
}

/** The licences of the packages that these files, which went into the bundles, belong to. */
export function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), "utf8");
    const { name, version, license, author = AUTHORS[name] } = JSON.parse(read("package.json"));
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : mitLicence(name, license, author)}\n`;
  });
  return ["tsfetch's bundles hold code from these packages.\n", ...texts, ...heldWithin(), ...logos()].join(RULE);
}

const C_LIBRARY = `The C library

The program is linked with the C library and the compiler's support library of the machine that built it. In a release
those are the GNU C Library (LGPL-2.1-or-later, https://www.gnu.org/software/libc/) and libgcc (GPL-3.0-or-later with
the GCC Runtime Library Exception). To link it with another version, run "npm run build:native" in tsfetch's source.
`;

/** The licences of what is compiled into the native program. `runtime` is the folder of scriptc's runtime. */
export function nativeNotices(runtime) {
  const texts = [
    ["scriptc's runtime (Apache-2.0)", "LICENSE"],
    ["libregexp and libunicode, from QuickJS-ng (MIT)", "vendor/quickjs-ng/LICENSE"],
    ["Ryu (BSL-1.0)", "vendor/ryu/LICENSE-Boost"],
  ].map(([title, file]) => `${title}\n\n${readFileSync(join(runtime, file), "utf8").trim()}\n`);
  return ["tsfetch's native program holds code from these projects.\n", ...texts, C_LIBRARY].join(RULE);
}
