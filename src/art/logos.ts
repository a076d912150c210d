import { parse } from "smol-toml";
import type { System } from "../core/system/system.js";
import { listAssets, readAsset } from "../node/assets.js";

/** A file in ascii/. The four pictures are markup whose slots `colors` fills. */
export interface Logo {
  name: string;
  credit: string;
  colors: string[];
  art: string;
  small: string;
  ascii_art: string;
  ascii_small: string;
}

export function logoNames(): string[] {
  return listAssets("ascii").flatMap((file) => (file.endsWith(".toml") ? file.slice(0, -".toml".length) : []));
}

export function readLogo(system: System, id: string): Logo {
  return parse(readAsset(system, "ascii", `${id}.toml`)) as unknown as Logo;
}

/** The logo that goes by this name or alias. */
export function logoId(system: System, name: string): string | undefined {
  const wanted = name.trim().toLowerCase();
  if (logoNames().includes(wanted)) return wanted;
  const aliases = new Map<string, string>(Object.entries(JSON.parse(readAsset(system, "ascii", "aliases.json"))));
  return aliases.get(wanted);
}

export function findLogo(system: System, name: string): Logo | undefined {
  const id = logoId(system, name);
  return id === undefined ? undefined : readLogo(system, id);
}

/** The logo of the first of these systems that has one, or else the penguin. */
export function systemLogo(system: System, identity: string[]): Logo {
  for (const id of identity) {
    const logo = findLogo(system, id);
    if (logo !== undefined) return logo;
  }
  return readLogo(system, "linux");
}
