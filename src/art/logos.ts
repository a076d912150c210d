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

export const PENGUIN = "linux";

/** Of the first of these systems that has a logo, or else the penguin's. */
export function systemLogoId(system: System, identity: string[]): string {
  for (const name of identity) {
    const id = logoId(system, name);
    if (id !== undefined) return id;
  }
  return PENGUIN;
}

export function systemLogo(system: System, identity: string[]): Logo {
  return readLogo(system, systemLogoId(system, identity));
}
