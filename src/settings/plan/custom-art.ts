import { basename } from "node:path";
import type { Picture } from "../../art/image.js";
import { imageKind } from "../../art/image-header.js";
import { findLogo } from "../../art/logos.js";
import { readArt } from "../../art/read.js";
import { withoutMargins } from "../../core/text/ansi-lines.js";
import type { Line } from "../../core/text/line.js";
import { TooLarge } from "../../markup/line-builder.js";
import { FileProblem, STANDARD_INPUT } from "../../node/read-file.js";
import { artLimit, artText } from "../files/art-file.js";
import { artFiles, type Complaint, searchBudget } from "../files/art-pool.js";
import { placeAt, placeOnLine, shownPath } from "../files/finding.js";
import type { Candidate, Inputs } from "../files/inputs.js";
import { hasVariable, MAX_PATH, mayBeStream, namedPath, placesFor, withoutPath } from "../files/paths.js";
import { QUOTE_PATH } from "../files/syntax-hints.js";
import type { ArtSettings } from "../schema/theme-schema.js";
import { nearMisses } from "../validate/check-values.js";
import type { ArtContext } from "./art-context.js";
import type { MarkupReader } from "./markup-reader.js";
import { formatOf, givenBy, hasThemeArt, themeArt } from "./theme-art.js";

/** A random pick moves on when a file is over the limits, and finding that out can mean reading all of it. */
const MAX_TRIED = 3 << 20;

export interface Sizes {
  large: Line[];
  small: Line[];
  /** What a grid looks like without colour. */
  uncoloredLarge?: Line[];
  uncoloredSmall?: Line[];
  /** Where it comes from, in words. */
  origin: string;
  picture?: Picture;
}

/** Undefined if the theme and the flags bring no art, or it cannot be used. */
export function customArt(settings: ArtSettings, reader: MarkupReader, context: ArtContext): Sizes | undefined {
  const { inputs, flags } = context;
  const tried = { characters: 0 };
  if (flags.art) {
    // If the theme has art of its own, its `format` is about that art, and not about this file.
    const format = (settings.art ?? settings.path) === undefined ? settings.format : undefined;
    const complain = (path: string, reason: string): void => {
      const file = shownPath(path);
      const isLogo = ["none", "random"].includes(path) || findLogo(inputs.system, path);
      const hint = isLogo && !inputs.exists(path) ? `; for a built-in logo, use --logo ${path}` : "";
      inputs.findings.push({ severity: "error", file, message: `cannot use the art: ${reason}${hint}` });
    };
    const named = namedPath(inputs.system, flags.art);
    const files = named === STANDARD_INPUT ? [named] : artFiles(inputs.system, [named], complain);
    return pickArt(inputs, files, (path) => {
      const fromCommandLine = path === named && mayBeStream(inputs.system, path);
      const file = { path, shownAs: shownPath(path), complain: (reason: string) => complain(path, reason) };
      return artFile(file, fromCommandLine, { ...settings, format }, reader, context, tried);
    });
  }
  let sizes: Sizes | undefined;
  if (hasThemeArt(settings)) {
    const large = sizeInTheme(settings, "large", reader, context);
    sizes = large && { large: [], small: [], origin: "in the theme", ...large };
  } else if (settings.path) {
    const files = filesOfTheme(settings.path, context);
    sizes = pickArt(inputs, files, (file) => artFile(file, false, settings, reader, context, tried));
  }
  const small = sizes && sizeInTheme(settings, "small", reader, context);
  if (small && sizes?.picture) sizes.picture.plan.hasSmall = false;
  return sizes && { ...sizes, ...small };
}

interface ArtFile {
  path: string;
  /** What messages call it. */
  shownAs: string;
  /** Reports why it cannot be used, at the setting or the flag that named it. */
  complain(reason: string): void;
}

/** Each file that a theme's `path` stands for. */
function filesOfTheme(given: string | string[], context: ArtContext): ArtFile[] {
  const { system, unwatched } = context.inputs;
  const { layer, path: key } = givenBy(context, "path", given);
  const file = layer?.source.file ?? ".";
  const budget = searchBudget();
  const isThemeHidden = layer !== undefined && layer.source.shownAs !== file;
  return [given].flat().flatMap((written, index) => {
    // In "C:\temp\new", every backslash happens to start a valid escape.
    const escaped = /[\b\t\n\f\r\x1b]/.test(written.trim()) && `its backslashes were read as escapes; ${QUOTE_PATH}`;
    const place = Array.isArray(given) ? [...key, index] : key;
    const places = placesFor(system, written, file);
    const shown = (path: string): string => {
      if (!isThemeHidden && !hasVariable(written)) return path;
      return places.includes(path) ? written : `${basename(path)} in ${written}`;
    };
    const complain: Complaint = (path, reason) =>
      layer?.source.atValue(
        "error",
        place,
        escaped || `cannot use ${shown(path).slice(0, MAX_PATH)}: ${withoutPath(reason)}`,
      );
    // This check is not recorded as an input, so that a warm run checks only the file that it draws, and not a whole
    // list.
    const isPlainFile = unwatched.stat(places[0] ?? "")?.kind === "file";
    const paths = isPlainFile ? places.slice(0, 1) : artFiles(system, places, complain, budget);
    return paths.map((path): ArtFile => ({ path, shownAs: shown(path), complain: (reason) => complain(path, reason) }));
  });
}

function pickArt<File extends Candidate>(
  inputs: Inputs,
  files: File[],
  read: (file: File) => Sizes | undefined,
): Sizes | undefined {
  const sizes = inputs.pick(files, read);
  return sizes && files.length > 1 ? { ...sizes, origin: `${sizes.origin}; one of ${files.length}, at random` } : sizes;
}

/** The large size of the theme's own art, or its small one, without blank margins. */
export function sizeInTheme(
  settings: ArtSettings,
  size: "large" | "small",
  reader: MarkupReader,
  context: ArtContext,
): Partial<Sizes> | undefined {
  const drawn = themeArt(settings, size, reader, context);
  if (drawn === undefined) return undefined;
  const uncolored = drawn.uncolored && withoutMargins(drawn.uncolored);
  const lines = withoutMargins(drawn.lines);
  return size === "large" ? { large: lines, uncoloredLarge: uncolored } : { small: lines, uncoloredSmall: uncolored };
}

function artFile(
  { path, shownAs, complain }: ArtFile,
  fromCommandLine: boolean,
  settings: ArtSettings,
  reader: MarkupReader,
  context: ArtContext,
  /** How much text has been read from the files that were picked before this one, and could not be used. */
  tried: { characters: number },
): Sizes | undefined {
  const { inputs } = context;
  let text = "";
  try {
    if (tried.characters > MAX_TRIED && !inputs.preset.triesAll) {
      throw new FileProblem("the files that were tried before it are over the limits for art; see tsfetch check");
    }
    const bytes = inputs.readBytes(path, fromCommandLine, artLimit);
    if (imageKind(bytes)) return imageFile(shownAs, bytes, fromCommandLine, settings, context);
    text = artText(bytes, path, (text) => inputs.decode(shownAs, text));
    tried.characters += text.length;
    const format = formatOf(text, settings, reader.scope());
    const large = readArt(text, format, reader.scope());
    for (const { message, offset } of format === "markup"
      ? nearMisses(text, reader.styles, context.names).slice(0, 100)
      : []) {
      inputs.findings.push({ severity: "note", file: shownAs, message, place: placeAt(text, offset) });
    }
    return { large, small: [], origin: `${path === STANDARD_INPUT ? path : shownAs}, read as ${format}` };
  } catch (error) {
    if (error instanceof TooLarge && text !== "") {
      inputs.findings.push({
        severity: "error",
        file: shownAs,
        message: `the art ${error.message}`,
        place: placeOnLine(text, error.line),
      });
    } else if (error instanceof FileProblem) complain(error.message);
    else throw error;
    return undefined;
  }
}

/** Loads a picture as art. Undefined if it is slow to decode, and has been left to a background process. */
export function imageFile(
  shownAs: string,
  bytes: Buffer,
  fromCommandLine: boolean,
  settings: ArtSettings,
  { inputs, flags, useCache }: ArtContext,
): Sizes | undefined {
  const images: typeof import("../../art/image.js") = require("../../art/image.js");
  // A background process has to read the file again, which is impossible for a pipe.
  const canPostpone = inputs.isForRun && !inputs.inBackground && inputs.volatile === undefined;
  const load = canPostpone ? images.loadQuickPicture : images.loadPicture;
  const protocol = flags.imageProtocol ?? settings.protocol;
  const picture = load(bytes, { ...settings, protocol }, useCache ? inputs.unwatched : undefined);
  if (picture === undefined) {
    const message = "it is large, so it is being prepared in the background, for the next run";
    inputs.findings.push({ severity: fromCommandLine ? "warning" : "note", file: shownAs, message });
    inputs.postpone(`${shownAs} is being prepared`);
    return undefined;
  }
  if (picture.whyStill) inputs.findings.push({ severity: "warning", file: shownAs, message: picture.whyStill });
  // A run gets placeholder lines, since how the picture is drawn depends on the terminal.
  const lines = inputs.isForRun ? { large: [[]], small: [[]] } : images.cellsOfPicture(picture);
  return { ...lines, origin: shownAs, picture };
}
