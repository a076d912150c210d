import type { System } from "../core/system/system.js";

// In the order of the freedesktop icon theme specification: the fallback theme, then unthemed icons.
const THEMES = ["/usr/local/share/icons/hicolor", "/usr/share/icons/hicolor"];
const PIXMAPS = "/usr/share/pixmaps";
const CONTEXTS = ["apps", "places"];
// Enough for cells, and quick to decode.
const BEST_SIZE = 128;
const MAX_BYTES = 4 * 1024 * 1024;

/** The PNG files of an icon, best first. Its SVG and XPM files are left out, as tsfetch draws neither. */
export function* iconFiles(system: System, name: string): Generator<{ path: string; bytes: Buffer }> {
  if (!/^[\w+-][\w.+-]*$/.test(name)) return;
  const file = name.endsWith(".png") ? name : `${name}.png`;
  for (const folder of [...THEMES.flatMap((theme) => foldersOf(system, theme)), PIXMAPS]) {
    const path = `${folder}/${file}`;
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
