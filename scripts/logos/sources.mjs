import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);
const read = (specifier) => readFileSync(resolve(specifier), "utf8");

const SIMPLE_ICONS = JSON.parse(read("simple-icons/icons.json"));
const PERMISSIVE_LICENCE = /^(CC0-1\.0|CC-BY-\d\.\d|MIT|Unlicense|Apache-2\.0|BSD-\d-Clause)$/;

/** An icon of Simple Icons. Refuses one whose own licence could not ship in an MIT package. */
export function simpleIcon(slug) {
  const entry = SIMPLE_ICONS.find((icon) => icon.slug === slug);
  if (!entry) throw new Error(`Simple Icons has no icon "${slug}"`);
  const licence = entry.license?.type ?? "CC0-1.0";
  if (!PERMISSIVE_LICENCE.test(licence)) {
    throw new Error(`The licence of the icon "${slug}" is ${licence}: draw a simplified mark instead`);
  }
  const credit = entry.license
    ? `${entry.title} logo (${licence}, ${entry.source}), adapted from Simple Icons`
    : `Simple Icons (${licence})`;
  return { svg: read(`simple-icons/icons/${slug}.svg`), credit };
}

export function fontLogo(name) {
  return { svg: read(`font-logos/vectors/${name}.svg`), credit: "Font Logos (Unlicense)" };
}

/** For a mark that no package has, redrawn in shapes over the picture at `place`. Refuses the same licences. */
export function redrawnFrom(place, owner, licence) {
  if (!PERMISSIVE_LICENCE.test(licence)) throw new Error(`The licence of ${place} is ${licence}, which cannot ship`);
  return { credit: `${owner} (${licence}), simplified from https://github.com/${place}` };
}

/** The fork of Font Logos that adds the systems which Quickemu runs. */
export const quickemuLogo = (name) =>
  redrawnFrom(`oSoWoSo/font-logos/blob/886de6d/vectors/${name}.svg`, "quickemu-logos", "Unlicense");

export const selfhstIcon = (name) =>
  redrawnFrom(`selfhst/icons/blob/47eb6b11/svg/${name}.svg`, "selfh.st/icons", "CC-BY-4.0");
