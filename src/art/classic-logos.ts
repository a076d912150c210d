// The ASCII logos of neofetch. The build copies them from its package into a chunk, which is loaded on first use.
import { join } from "node:path";
import { COLOR_NAMES } from "../markup/parse-color.js";
import { IS_STANDALONE, PACKAGE_FOLDER } from "../node/assets.js";

export const CLASSIC_CREDIT = "neofetch, by Dylan Araps and contributors (MIT)";

export interface ClassicLogo {
  /** As neofetch spells them. A small logo is one whose names end in `_small`. */
  names: string[];
  /** Palette indexes, or `fg`. */
  colors: string[];
  /** In neofetch's format. */
  art: string;
}

/** What os-release, tsfetch and fastfetch call the systems that neofetch knows by another name. */
const OTHER_NAMES = new Map(
  Object.entries({
    amzn: "amazon",
    apple: "mac",
    chromeos: "chrom",
    chromiumos: "chrom",
    coreos: "containerlinux",
    dragonflybsd: "dragonfly",
    elbrus: "oselbrus",
    kdeneon: "kde",
    l7: "langitketujuh",
    neon: "kde",
    ol: "oracle",
    osx: "mac",
    pve: "proxmox",
    refracta: "refracteddevuan",
    sailfishos: "sailfish",
    sled: "suse",
    sles: "suse",
    windows7: "windows",
    windows81: "windows8",
    windowsserver2016: "windows10",
    windowsserver2019: "windows10",
    windowsserver2022: "windows11",
    windowsserver2025: "windows11",
  }),
);
/** Words that one program puts at the end of a system's name, and another leaves out. */
const FILLER = /(?<=..)(?:gnulinux|linux|os|server|generic|lx|sde)+$/;
/** Black, white and grays, which cannot be told from the text or the background on some terminal. */
const COLORLESS = ["fg", "0", "7", "8", "15", "255"];
const SMALL = /_small$/;

const exactKey = (name: string): string => name.toLowerCase().replace(/[ _!/.-]/g, "");
const looseKey = (name: string): string => exactKey(name).replace(FILLER, "");

interface Index {
  all: ClassicLogo[];
  exact: Map<string, ClassicLogo>;
  loose: Map<string, ClassicLogo>;
}
let loaded: Index | undefined;

function index(): Index {
  if (loaded) return loaded;
  const chunk = IS_STANDALONE ? "./classic-logos.cjs" : join(PACKAGE_FOLDER, "dist", "js", "classic-logos.cjs");
  const all: ClassicLogo[] = require(chunk);
  // Of two logos with one name, neofetch draws the first.
  const by = (keyOf: (name: string) => string) =>
    new Map(all.toReversed().flatMap((logo) => logo.names.map((name) => [keyOf(name), logo] as const)));
  loaded = { all, exact: by(exactKey), loose: by(looseKey) };
  return loaded;
}

export function findClassic(name: string): ClassicLogo | undefined {
  // A path is no name, though "AOSC OS/Retro" has a slash, and "Windows 8.1" a dot.
  if (name.length > 64 || /^[./]|\/$|\.[a-z]+$/i.test(name)) return undefined;
  const { exact, loose } = index();
  const key = exactKey(name);
  return exact.get(OTHER_NAMES.get(key) ?? key) ?? loose.get(looseKey(name));
}

export function smallClassic({ names }: ClassicLogo): ClassicLogo | undefined {
  const keys = names.map(looseKey);
  const isItsSmall = (name: string): boolean => SMALL.test(name) && keys.includes(looseKey(name.replace(SMALL, "")));
  return index().all.find((logo) => logo.names.some(isItsSmall));
}

/** The name of a large logo as it is listed. Undefined for one that is only small. */
export function classicName({ names }: ClassicLogo): string | undefined {
  return names.find((name) => !SMALL.test(name));
}

/** One name for each large logo, in a form that needs no quotes in a shell. */
export function classicNames(): string[] {
  const names = index().all.flatMap((logo) => classicName(logo) ?? []);
  return [...new Set(names.map((name) => name.toLowerCase().replace(/!/g, "").replace(/[ /]/g, "-")))].sort();
}

/** neofetch draws colour 7 in the terminal's own text colour, so that it shows on a light background too. */
function colorWord(color: string): string {
  return color === "fg" || color === "7" ? "default" : (COLOR_NAMES[Number(color)] ?? color);
}

/** The styles of the art's `${c1}` to `${c6}`. */
export function artSlots({ colors }: ClassicLogo): string[] {
  return Array.from({ length: 6 }, (_, slot) => `bold ${colorWord(colors[slot] ?? "fg")}`);
}

/** The slots for the text beside the logo. The first two are its leading colours, and never white or black. */
export function textSlots({ colors, art }: ClassicLogo): string[] {
  const hues = (among: string[]): string[] => among.filter((color) => !COLORLESS.includes(color));
  const drawn = hues(colors.filter((_, slot) => art.includes(`\${c${slot + 1}}`)));
  // A white logo may still name a colour, for its title.
  const [first = "fg", second = first] = drawn.length > 0 ? drawn : hues(colors);
  return [first, second, ...colors.slice(2)].map(colorWord);
}
