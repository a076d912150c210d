import { editToml } from "../../settings/edit/edit-toml.js";
import type { KeyPath } from "../../settings/files/locate.js";
import { assignRows, shownIds } from "../../settings/plan/rows.js";
import type { ThemeSettings } from "../../settings/schema/theme-schema.js";
import type { ReadoutNames } from "../../settings/validate/readout-names.js";
import { rawTheme, valueAt } from "./keys.js";

/** The rows that a theme shows: those of each section, and last those that are in none. */
export type Groups = string[][];

export function groupsOf(theme: ThemeSettings, macchina: boolean): Groups {
  return assignRows(theme, shownIds(theme, { hide: [], custom: [], macchina }));
}

export function withoutRow(groups: Groups, id: string): Groups {
  return groups.map((ids) => ids.filter((each) => each !== id));
}

/** Below the row `above`, or else first of all. */
export function withRow(groups: Groups, id: string, above: string | undefined): Groups {
  const home = Math.max(
    0,
    groups.findIndex((ids) => ids.includes(above ?? "")),
  );
  return groups.map((ids, index) => (index === home ? ids.toSpliced(ids.indexOf(above ?? "") + 1, 0, id) : ids));
}

/** One step up or down. At the edge of its section, a row steps into the next. */
export function withRowMoved(groups: Groups, id: string, step: -1 | 1): Groups {
  const home = groups.findIndex((ids) => ids.includes(id));
  const ids = groups[home] ?? [];
  const place = ids.indexOf(id) + step;
  const rest = withoutRow(groups, id);
  if (place >= 0 && place < ids.length) return rest.with(home, (rest[home] ?? []).toSpliced(place, 0, id));
  const next = groups[home + step];
  // The rows of no section make a group only while there are some.
  if (next === undefined || (home + step === groups.length - 1 && next.length === 0)) return groups;
  return rest.with(home + step, step < 0 ? [...next, id] : [id, ...next]);
}

export function withGroups(text: string, theme: ThemeSettings, groups: Groups, names: ReadoutNames): string {
  const raw = rawTheme(text);
  const shown = groups.flat();
  const sections = theme.section ?? [];
  const write = (rest: string, path: KeyPath, ids: string[], before: string[] | undefined): string => {
    if (before?.join() === ids.join()) return rest;
    // A name that is unknown here may be a custom row on another machine.
    const written = [valueAt(raw, path) ?? []].flat().flatMap((name) => String(name).split(","));
    return editToml(rest, path, [...ids, ...written.filter((name) => names.find(name) === undefined)]);
  };
  const needsList = theme.show !== undefined || sections.length === 0 || sections.some(({ show }) => !show);
  const takesRest = sections.findIndex(({ show }) => !show);
  return sections.reduce(
    (rest, { show }, index) => {
      const ids = groups[index] ?? [];
      if (index === takesRest || (!show && ids.length === 0)) return rest;
      // Beside a list of all rows, a section also says where a row would go that only `--show` asks for.
      const waiting = needsList ? (show ?? []).filter((id) => !shown.includes(id)) : [];
      return write(rest, ["section", index, "show"], [...ids, ...waiting], show);
    },
    needsList ? write(text, ["show"], shown, theme.show) : text,
  );
}
