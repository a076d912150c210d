import type { ArtPlan } from "../core/layout/plan.js";
import { hasConsoleFont } from "../core/output/terminal.js";
import { mergeLayers } from "../settings/plan/make-plan.js";
import { MarkupReader } from "../settings/plan/markup-reader.js";
import { artSettings } from "../settings/plan/plan-art.js";
import { type Animation, planFrames, STILL } from "../settings/plan/plan-frames.js";
import { styleParsers } from "../settings/plan/with-wording.js";
import type { Setup } from "./setup.js";
import type { LoadedTheme } from "./theme.js";

/**
 * The frames of a theme's art, for whatever plays them. `first` is the art that `planFor` gave for the same arguments.
 * A plan holds only that one, so an ordinary run does none of this work.
 */
export function framesFor(
  { inputs, overrides: flags, config, settings }: Setup,
  { layers }: LoadedTheme,
  first: ArtPlan,
  identity: () => string[],
  needsAscii: boolean,
): Animation {
  const isReplaced = flags.logo !== undefined || flags.art !== undefined || first.commandStyle !== undefined;
  if (isReplaced || first.large.length === 0) return STILL;
  const isConsole = needsAscii && hasConsoleFont(inputs.unwatched);
  const ascii = (needsAscii && !isConsole) || mergeLayers(layers).ascii_only === true;
  const theme = mergeLayers(layers, ascii);
  const { names } = config;
  const parserFor = styleParsers(theme, { flags, identity, inputs });
  const readerFor = (slots: string[]) => new MarkupReader(parserFor(slots), names, settings.hide);
  const context = { inputs, layers, names, flags, identity, ascii, isConsole, useCache: false, readerFor };
  return planFrames(artSettings(theme, identity), first, context);
}
