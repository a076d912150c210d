import { charactersOf, legendKey } from "../../art/grid.js";
import type { GridTexts } from "../../art/picture-to-grid.js";
import { commentOut, editToml, spell } from "../../settings/edit/edit-toml.js";
import type { ArtSettings, ThemeSettings } from "../../settings/schema/theme-schema.js";
import {
  ANY_SYSTEM,
  type ArtPlace,
  artPath,
  GRID_KEYS,
  ownArtSettings,
  pathAt,
  systemsOf,
  withTableFor,
} from "./art.js";
import { withFrames } from "./frames.js";

/** What a new colour may be called, the plainest first. There are enough for two pictures' colours. */
const CHARACTERS = [
  ..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789#@*+=%&$^~-_:;!<>/|(){}",
  ..."àáâãäåæçèéêëìíîïñòóôõöøùúûüýÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ",
];
const LONGEST_INLINE_LEGEND = 100;

export function freeCharacters(taken: Iterable<string>): string[] {
  const used = new Set(taken);
  return CHARACTERS.filter((character) => !used.has(character));
}

export function withPixels(text: string, theme: ThemeSettings, place: ArtPlace, pixels: string): string {
  return editToml(withTableFor(text, theme, place), pathAt(place, GRID_KEYS[place.size]), pixels);
}

/** In a frame after the first, the colour is for that frame alone. */
export function withColor(
  text: string,
  theme: ThemeSettings,
  place: ArtPlace,
  character: string,
  color: string,
): string {
  // A legend merges with the shared one, so a system needs no art of its own to have one.
  return editToml(place.frame ? withTableFor(text, theme, place) : text, pathAt(place, "legend", character), color);
}

/** The characters in the grids that this table's legend colours. */
function charactersInUse(theme: ThemeSettings, system: string): Set<string> {
  const systems = [ANY_SYSTEM, ...(system === ANY_SYSTEM ? systemsOf(theme) : [system])];
  const gridsOf = ({ pixels, small_pixels, frame = [] }: ArtSettings) => [
    pixels,
    small_pixels,
    ...frame.map((each) => each.pixels),
  ];
  const grids = systems.flatMap((each) => gridsOf(ownArtSettings(theme, each)));
  return new Set(grids.flatMap((grid = "") => charactersOf(grid).map(legendKey)));
}

/** Removes the grid of this size, and the colours that only it had. With the large one, the small and the frames go too. */
export function withoutGrid(text: string, theme: ThemeSettings, { system, size }: ArtPlace): string {
  const own = ownArtSettings(theme, system);
  const keys =
    size === "art" ? (["pixels", "small_pixels", "frame", "frame_ms"] as const) : (["small_pixels"] as const);
  const given = keys.filter((key) => own[key] !== undefined && (key !== "frame_ms" || own.frame !== undefined));
  if (given.length === 0) return text;
  const left = { ...own, ...Object.fromEntries(given.map((key) => [key, undefined])) };
  const { os, ...general } = theme.custom_ascii ?? {};
  const custom_ascii = system === ANY_SYSTEM ? left : { ...general, os: { ...os, [system]: left } };
  const used = charactersInUse({ custom_ascii }, system);
  const legend = Object.keys(own.legend ?? {});
  const unused = legend.filter((character) => !used.has(legendKey(character)));
  const colors = unused.length === legend.length ? [["legend"]] : unused.map((character) => ["legend", character]);
  return [...given.map((key) => [key]), ...colors]
    .reduce((rest, path) => editToml(rest, artPath(system, ...path), undefined), text)
    .replace(/\n+$/, "\n");
}

/**
 * Writes grids into a table that has none of this size: the first as the art, and the others as its frames. A character
 * that some legend of the theme has already is exchanged for another.
 */
export function withNewGrid(
  text: string,
  theme: ThemeSettings,
  { system, size }: ArtPlace,
  { legend, grids, delays = [] }: GridTexts & { delays?: number[] },
): string {
  const systems = [ANY_SYSTEM, ...(system === ANY_SYSTEM ? systemsOf(theme) : [system])];
  const taken = systems.flatMap((each) => Object.keys(ownArtSettings(theme, each).legend ?? {}));
  const spare = freeCharacters([...taken, ...Object.keys(legend)]);
  const names = new Map(Object.keys(legend).map((old) => [old, (taken.includes(old) && spare.shift()) || old]));
  const colors = Object.entries(legend).map(([old, color]) => [names.get(old) ?? old, color] as const);
  const [first = "", ...later] = grids.map((grid) => grid.replace(/./g, (old) => names.get(old) ?? old));

  const set = (rest: string, value: Parameters<typeof editToml>[2], ...keys: string[]): string =>
    editToml(rest, artPath(system, ...keys), value);
  const rivals = size === "art" ? ["path", "logo"] : [];
  let edited = rivals.reduce((rest, key) => commentOut(rest, artPath(system, key)), text);
  edited = set(edited, first, GRID_KEYS[size]);
  const inline = Object.fromEntries(colors);
  if (ownArtSettings(theme, system).legend === undefined && spell(inline).length <= LONGEST_INLINE_LEGEND)
    edited = set(edited, inline, "legend");
  else edited = colors.reduce((rest, [character, color]) => set(rest, color, "legend", character), edited);
  if (size === "small" || later.length === 0) return edited;
  const frames = later.map((pixels, at) => ({
    ms: delays[at + 1] === delays[0] ? undefined : delays[at + 1],
    pixels: pixels === first ? undefined : pixels,
  }));
  return withFrames(set(edited, delays[0], "frame_ms"), artPath(system), frames);
}
