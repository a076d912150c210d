import type { System } from "../core/system/system.js";

// In the order of the freedesktop icon theme specification: the fallback theme, then unthemed icons.
const THEMES = ["/usr/local/share/icons/hicolor", "/usr/share/icons/hicolor"];
const PIXMAPS = "/usr/share/pixmaps";
const CONTEXTS = ["apps", "places"];
// Enough for cells, and quick to decode.
const BEST_SIZE = 128;
const MAX_BYTES = 4 * 1024 * 1024;

/** The files of an icon, best first: its PNGs and then its SVGs. XPM files are left out, as tsfetch cannot draw them. */
export function* iconFiles(system: System, name: string): Generator<{ path: string; bytes: Buffer }> {
  if (!/^[\w+-][\w.+-]*$/.test(name)) return;
  const stem = name.replace(/\.(?:png|svg)$/, "");
  const sized = THEMES.flatMap((theme) => foldersOf(system, theme));
  const anySize = [...THEMES.flatMap((theme) => CONTEXTS.map((context) => `${theme}/scalable/${context}`)), PIXMAPS];
  const inEach = (folders: string[], ending: string): string[] => folders.map((folder) => `${folder}/${stem}${ending}`);
  for (const path of [...inEach([...sized, ...anySize], ".png"), ...inEach(anySize, ".svg")]) {
    const info = system.stat(path);
    const bytes = info?.kind === "file" && info.size <= MAX_BYTES ? system.readBytes(path, 0, info.size) : undefined;
    if (bytes !== undefined) yield { path, bytes: Buffer.from(bytes) };
  }
}

function foldersOf(system: System, theme: string): string[] {
  const shortfall = (size: string): number => Math.max(0, BEST_SIZE - parseInt(size, 10));
  return system
    .list(theme)
    .filter((size) => /^\d+x\d+$/.test(size))
    .sort((a, b) => shortfall(a) - shortfall(b) || parseInt(a, 10) - parseInt(b, 10))
    .flatMap((size) => CONTEXTS.map((context) => `${theme}/${size}/${context}`));
}
