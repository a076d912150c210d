import { classicNames } from "../../art/classic-logos.js";
import type { Picture } from "../../art/image.js";
import {
  findLogo,
  type Logo,
  type LogoStyle,
  logoNames,
  logoPicture,
  type PictureKey,
  SMALL_SUFFIX,
} from "../../art/logos.js";
import { readArt } from "../../art/read.js";
import type { ArtPlan } from "../../core/layout/plan.js";
import { type Line, underlay } from "../../core/text/line.js";
import { quote } from "../files/finding.js";
import { didYouMean } from "../files/suggest.js";
import type { ArtSettings, ThemeSettings } from "../schema/theme-schema.js";
import type { ArtContext } from "./art-context.js";
import { customArt, type Sizes, sizeInTheme } from "./custom-art.js";
import type { MarkupReader } from "./markup-reader.js";
import { merge } from "./merge.js";
import { planFrames } from "./plan-frames.js";
import { logoOfSystem, type SystemLogo } from "./system-logo.js";
import { glyphsFor, hasThemeArt, refuse } from "./theme-art.js";

interface Chosen {
  sizes: Sizes;
  /** For the rest of the theme, whose `{c1}` to `{c9}` are the art's colours. */
  reader: MarkupReader;
}

const NO_ART: Sizes = { large: [], small: [], origin: "none" };
const ALIGNMENTS = { start: "left", center: "center", end: "right" } as const;

/** `[custom_ascii]` with the table for this system on top. */
export function artSettings(theme: ThemeSettings, identity: () => string[]): ArtSettings {
  const { os = {}, ...general } = theme.custom_ascii ?? {};
  const system = Object.keys(os).length === 0 ? undefined : identity().find((id) => Object.hasOwn(os, id));
  return merge<ArtSettings>(general, (system === undefined ? undefined : os[system]) ?? {});
}

export function planArt(
  theme: ThemeSettings,
  context: ArtContext,
): { art: ArtPlan; artOrigin: string; reader: MarkupReader; picture?: Picture } {
  const { flags } = context;
  const settings = artSettings(theme, context.identity);
  const isAskedFor = flags.logo !== undefined || flags.art !== undefined || flags.small || flags.large;
  const isShown = flags.art !== false && (isAskedFor || !theme.hide_ascii);
  const hasOwnArt =
    flags.logo === undefined && Boolean(flags.art || settings.pixels || (settings.art ?? settings.path));
  const { sizes, reader } =
    isShown && (hasOwnArt || !isWord(flags.logo ?? settings.logo, "none"))
      ? shownArt(settings, context)
      : { sizes: NO_ART, reader: readerWithoutArt(settings, context) };

  const base = reader.style(settings.color);
  const tint = (lines: Line[]): Line[] => lines.map((line) => underlay(line, base));
  const isSmallLogo = !hasOwnArt && SMALL_SUFFIX.test(flags.logo ?? settings.logo ?? "");
  const size = flags.large ? "large" : flags.small || isSmallLogo ? "small" : sizeOf(theme, settings, sizes);
  const onlySmall = sizes.small.length > 0 && size === "small";
  const isByCommand = context.hasArtCommand && isShown && !flags.art && flags.logo === undefined;
  const { position = "left", align = "start", gap = 2 } = settings;
  const { uncoloredLarge = sizes.large, uncoloredSmall = sizes.small } = sizes;
  const hasGrid = (sizes.uncoloredLarge ?? sizes.uncoloredSmall) !== undefined && !isByCommand && !sizes.picture;
  const art = {
    large: onlySmall ? [] : tint(sizes.large),
    small: tint(sizes.small),
    uncolored: hasGrid ? { large: onlySmall ? [] : uncoloredLarge, small: uncoloredSmall } : undefined,
    position,
    align: ALIGNMENTS[align],
    gap,
    margin: settings.margin && { top: settings.margin.top ?? 0, left: settings.margin.left ?? 0 },
    staysLarge: size === "large" || undefined,
    commandStyle: isByCommand ? base : undefined,
  };
  if (sizes.picture) sizes.picture.plan.hasLarge = !onlySmall;
  // Only `check` reads the later frames here, for their findings.
  if (context.inputs.preset.triesAll) planFrames(settings, art, context);
  return { art, artOrigin: sizes.origin, reader, picture: sizes.picture };
}

function sizeOf({ prefer_small_ascii }: ThemeSettings, settings: ArtSettings, { picture }: Sizes): ArtSettings["size"] {
  if (settings.size !== undefined && settings.size !== "auto") return settings.size;
  if (prefer_small_ascii && settings.size === undefined) return "small";
  // The small form of a picture is half its size, which would defy a size that the theme has set. The theme's own small
  // art may still be used.
  const isSized = picture !== undefined && (settings.width ?? settings.height) !== undefined;
  const hasOwnSmall = (settings.small ?? settings.small_pixels) !== undefined;
  return isSized && (!hasOwnSmall || prefer_small_ascii === false) ? "large" : "auto";
}

function isWord(name: string | undefined, word: string): boolean {
  return name?.trim().toLowerCase() === word;
}

function shownArt(settings: ArtSettings, context: ArtContext): Chosen {
  const { flags } = context;
  const ownReader = context.readerFor(settings.colors ?? []);
  const own = flags.logo === undefined ? customArt(settings, ownReader, context) : undefined;
  if (own !== undefined) return { sizes: own, reader: ownReader };

  const logo = chosenLogo(settings, context);
  const reader = context.readerFor(slotsFor(logo, settings));
  const read = (key: PictureKey): Line[] => {
    const { text, format, slots } = logoPicture(logo, key);
    return readArt(text, format, context.readerFor(slotsFor({ colors: slots }, settings)).scope());
  };
  const ownSmall = flags.logo === undefined ? sizeInTheme(settings, "small", reader, context) : undefined;
  const icon = logo.icon?.();
  if (icon?.picture && ownSmall) icon.picture.plan.hasSmall = false;
  if (icon) return { sizes: { ...icon, ...ownSmall }, reader };
  const ascii = glyphsFor(context) !== "halves";
  const [large, small] = [read(ascii ? "ascii_art" : "art"), read(ascii ? "ascii_small" : "small")];
  const origin = `the ${logo.name} logo${logo.pictures ? ", from neofetch" : ""}`;
  return { sizes: { large, small, origin, ...ownSmall }, reader };
}

/**
 * With the art hidden, `{c1}` to `{c9}` still have the logo's colours. The logo is looked up only if the theme uses
 * them.
 */
function readerWithoutArt(settings: ArtSettings, context: ArtContext): MarkupReader {
  const usesSlots = context.layers.some((layer) => /\bc[1-9]\b/i.test(JSON.stringify(layer.settings)));
  const needsLogo = usesSlots && !hasThemeArt(settings) && settings.path === undefined;
  return context.readerFor(needsLogo ? slotsFor(chosenLogo(settings, context), settings) : (settings.colors ?? []));
}

/** If the theme gives fewer colours than the logo has, they repeat. */
export function slotsFor(logo: Pick<Logo, "colors">, { colors = [] }: ArtSettings): string[] {
  if (colors.length === 0) return logo.colors;
  return Array.from(
    { length: Math.max(colors.length, logo.colors.length) },
    (_, slot) => colors[slot % colors.length] ?? "",
  );
}

function noSuchLogo(name: string, forFiles: string): string {
  if (/[/\\]|^~|\.[a-z]{3,5}$/i.test(name)) return `${quote(name)} is no built-in logo; for a file, use ${forFiles}`;
  const hint = didYouMean(name, [...logoNames(), "random", "none", ...classicNames()]) || "; tsfetch logos lists them";
  return `no logo is called ${quote(name)}${hint}`;
}

/**
 * A terminal that cannot show the block logos gets the classic ones, whatever was asked for. A theme that is ASCII by
 * choice keeps its style.
 */
function styleOf(settings: ArtSettings, context: ArtContext): LogoStyle {
  const isByChoice = context.layers.findLast((layer) => "ascii_only" in layer.settings)?.settings.ascii_only;
  const lacksBlocks = !isByChoice && glyphsFor(context) !== "halves";
  return lacksBlocks ? "classic" : (context.flags.logoStyle ?? settings.style ?? "blocks");
}

function chosenLogo(settings: ArtSettings, context: ArtContext): SystemLogo {
  const { system, findings } = context.inputs;
  const name = context.flags.logo ?? settings.logo;
  const style = styleOf(settings, context);
  if (["none", "small", "auto"].some((word) => isWord(name, word))) return logoOfSystem(context, style);
  const named = (each: string): Logo | undefined => findLogo(system, each, style);
  const all = style === "classic" ? classicNames : logoNames;
  const logo =
    name === undefined ? undefined : isWord(name, "random") ? context.inputs.pick(all(), named) : named(name);
  if (name !== undefined && logo === undefined) {
    if (context.flags.logo === undefined) refuse(context, "logo", name, noSuchLogo(name, "path in place of logo"));
    else findings.push({ severity: "error", file: "--logo", message: noSuchLogo(name, "--art") });
  }
  return logo ?? logoOfSystem(context, style);
}
