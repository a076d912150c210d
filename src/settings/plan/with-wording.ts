// Applies `wording = "fastfetch"` to a theme.

import { logoId, SMALL_SUFFIX, systemLogoName } from "../../art/logos.js";
import { StyleParser } from "../../markup/parse-style.js";
import type { RowEntry } from "../schema/row-schema.js";
import type { ThemeSettings } from "../schema/theme-schema.js";
import type { ArtContext } from "./art-context.js";
import { logoColors } from "./fastfetch-colors.js";
import {
  FASTFETCH_PALETTE,
  FASTFETCH_ROWS,
  FASTFETCH_RULE,
  FASTFETCH_THRESHOLDS,
  FASTFETCH_UNITS,
  TITLE,
} from "./fastfetch-wording.js";
import type { Layer } from "./layer.js";
import { artSettings } from "./plan-art.js";

const SLOTS = 9;

type LogoContext = Pick<ArtContext, "flags" | "identity" | "inputs">;

/**
 * The layers, with fastfetch's keys and formats under the one that asks for them. So they replace those that it
 * inherits, and give way to its own. `custom` are the ids of custom rows, which keep their own wording.
 */
export function withWordingLayer(layers: Layer[], custom: string[]): Layer[] {
  const undone = layers.findLastIndex(({ settings }) => settings.wording === "tsfetch");
  const place = layers.findIndex(({ settings }, index) => index > undone && settings.wording === "fastfetch");
  const asking = layers[place];
  if (asking === undefined) return layers;
  const each = (name: "key" | "format"): Record<string, string> =>
    Object.fromEntries(
      [...FASTFETCH_ROWS].flatMap(([id, row]) => (row[name] && !custom.includes(id) ? [[id, row[name]]] : [])),
    );
  const hasThresholds = layers.some(({ settings }) => settings.bar?.thresholds !== undefined);
  const settings: ThemeSettings = {
    keys: each("key"),
    format: each("format"),
    units: FASTFETCH_UNITS,
    palette: { type: FASTFETCH_PALETTE },
    // Thresholds would merge with the theme's own, not give way to them.
    bar: hasThresholds ? undefined : { thresholds: FASTFETCH_THRESHOLDS },
  };
  const ofCustom = (table: ThemeSettings["keys"] = {}) =>
    Object.fromEntries(Object.entries(table).filter(([id]) => custom.includes(id)));
  const inherited = layers.slice(0, place).map(({ settings: own, ...layer }) => ({
    ...layer,
    settings: { ...own, keys: ofCustom(own.keys), format: ofCustom(own.format) },
  }));
  return [...inherited, { ...asking, settings }, ...layers.slice(place)];
}

/** What an entry of `show` stands for in fastfetch's wording. `next` is the entry below it. */
export function inFastfetchWording(entry: RowEntry, next: RowEntry | undefined, custom: string[]): RowEntry {
  const id = typeof entry === "string" ? entry : entry.readout;
  if (id === undefined || custom.includes(id)) return entry;
  if (entry === "rule") return FASTFETCH_RULE;
  // fastfetch keeps a blank whatever is missing around it, as an empty text does. But without colour there may be no
  // palette, and the blank above it should go too.
  if (entry === "blank") return next === "palette" ? entry : { text: "" };
  const { missing, without } = FASTFETCH_ROWS.get(id) ?? {};
  if ((missing ?? without) === undefined) return entry;
  return { missing, without, ...(typeof entry === "string" ? { readout: id } : entry) };
}

export function isTitle(id: string, theme: ThemeSettings): boolean {
  return id === TITLE && theme.wording === "fastfetch" && theme.keys?.[id] === undefined;
}

/**
 * Returns what makes a theme's style parser for a set of slots. In fastfetch's wording, the styles `keys` and `title` and
 * the slots, where they are absent or empty, have the colours that fastfetch takes from the logo. It does so even if it
 * draws other art.
 */
export function styleParsers(theme: ThemeSettings, context: LogoContext): (slots: string[]) => StyleParser {
  if (theme.wording !== "fastfetch") return (slots) => new StyleParser(theme.styles, slots);
  const { keys, title, slots: usual } = logoColors(logoInUse(theme, context));
  const styles = { ...theme.styles, keys: theme.styles?.keys || keys, title: theme.styles?.title || title };
  return (slots) => {
    // In fastfetch's own art, a slot that has no colour is drawn plain.
    const length = theme.custom_ascii?.format === "fastfetch" ? SLOTS : Math.max(slots.length, usual.length);
    const filled = Array.from({ length }, (_, at) => slots[at] || (usual[at] ?? "default"));
    return new StyleParser(styles, filled);
  };
}

function logoInUse(theme: ThemeSettings, { flags, identity, inputs: { system } }: LogoContext): string {
  const given = (flags.logo ?? artSettings(theme, identity).logo ?? "").trim().replace(SMALL_SUFFIX, "");
  const name = /^(?:auto|none|)$/i.test(given) ? systemLogoName(system, identity()) : given;
  return logoId(system, name) ?? name;
}
