import { CORE_READOUTS } from "../../core/readouts/registry.js";
import type { ThemeSettings } from "../schema/theme-schema.js";

/** What the command line and the config say about rows. */
export interface RowChoice {
  show?: string[];
  hide: string[];
  custom: string[];
  /** Keeps the default rows to those that macchina has, which its themes have keys for. */
  macchina: boolean;
}

const NOT_IN_MACCHINA = ["swap", "locale"];

export function coreIds(macchina = false): string[] {
  return CORE_READOUTS.map(({ id }) => id).filter((id) => !macchina || !NOT_IN_MACCHINA.includes(id));
}

export function shownIds(theme: ThemeSettings, choice: RowChoice): string[] {
  const sections = theme.section ?? [];
  const listed = sections.flatMap((section) => section.show ?? []);
  const takesRest = sections.length === 0 || sections.some((section) => section.show === undefined);
  const themes = theme.show ?? [...listed, ...(takesRest ? coreIds(choice.macchina) : [])];
  return [...new Set(choice.show ?? [...themes, ...choice.custom])].filter((id) => !choice.hide.includes(id));
}

/** The ids of each of the theme's sections, and last those of one more for rows that have no place. */
export function assignRows(theme: ThemeSettings, ids: string[]): string[][] {
  const sections = theme.section ?? [];
  const open = sections.findIndex((section) => section.show === undefined);
  const homeOf = (id: string): number => {
    const listed = sections.findIndex((section) => section.show?.includes(id));
    return listed >= 0 ? listed : open >= 0 ? open : sections.length;
  };
  return Array.from({ length: sections.length + 1 }, (_, index) => ids.filter((id) => homeOf(id) === index));
}
