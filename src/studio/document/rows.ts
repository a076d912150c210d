import { editToml } from "../../settings/edit/edit-toml.js";
import type { TomlValue } from "../../settings/edit/spell-toml.js";
import type { KeyPath } from "../../settings/files/locate.js";
import { assignRows, readoutsIn } from "../../settings/plan/rows.js";
import type { RowEntry } from "../../settings/schema/row-schema.js";
import type { ThemeSettings } from "../../settings/schema/theme-schema.js";
import type { ReadoutNames } from "../../settings/validate/readout-names.js";
import { isTable } from "../../settings/validate/validate.js";
import { rawTheme, valueAt } from "./keys.js";

/** The rows that a theme shows: those of each section, and last those that are in none. */
export type Groups = string[][];

export function groupsOf(theme: ThemeSettings, macchina: boolean): Groups {
  const groups = assignRows(theme, { hide: [], custom: [], macchina }).map((entries) => readoutsIn(entries, []));
  // A readout with rows in several sections is listed in the first.
  return groups.map((ids, index) => ids.filter((id) => !groups.slice(0, index).flat().includes(id)));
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

/** Rows that are no readouts keep their places, and a readout's tables go wherever it does. */
export function withGroups(text: string, theme: ThemeSettings, groups: Groups, names: ReadoutNames): string {
  const raw = rawTheme(text);
  const shown = groups.flat();
  const sections = theme.section ?? [];
  const before = groupsOf(theme, false);
  // A name that is unknown here may be a custom row on another machine, so it stays as a blank row does.
  const idOf = (entry: TomlValue): string | undefined => {
    const name = isTable(entry) ? valueAt(entry, ["readout"]) : entry;
    return typeof name === "string" ? names.find(name) : undefined;
  };
  const listAt = (path: KeyPath, inherited: RowEntry[] | undefined): TomlValue[] =>
    ([valueAt(raw, path) ?? inherited ?? []].flat() as TomlValue[]).flatMap((entry): TomlValue[] =>
      typeof entry === "string" ? entry.split(",") : [entry],
    );
  const lists = sections.map(({ show }, index) => listAt(["section", index, "show"], show));
  const write = (rest: string, path: KeyPath, old: TomlValue[], entries: TomlValue[]): string =>
    old.length > 0 && JSON.stringify(old) === JSON.stringify(entries) ? rest : editToml(rest, path, entries);

  const needsList = theme.show !== undefined || sections.length === 0 || sections.some(({ show }) => !show);
  const takesRest = sections.findIndex(({ show }) => !show);
  /** What a readout was in the section that it has left. */
  const rowsLeft = (id: string): TomlValue[] => {
    const home = before.findIndex((ids) => ids.includes(id));
    const rows = groups[home]?.includes(id) ? [] : (lists[home] ?? []).filter((entry) => idOf(entry) === id);
    return rows.length > 0 ? rows : [id];
  };
  const all = listAt(["show"], theme.show);
  const isInOpenSection = (id: string): boolean => (groups[takesRest] ?? []).includes(id);
  const newInList = (id: string): TomlValue[] => (isInOpenSection(id) ? rowsLeft(id) : [id]);
  return lists.reduce(
    (rest: string, list, index) => {
      const ids = groups[index] ?? [];
      if (index === takesRest || (!sections[index]?.show && ids.length === 0)) return rest;
      // Beside a list of all rows, a section also says where a row would go that only `--show` asks for.
      const stays = (id: string): boolean => (shown.includes(id) ? !before[index]?.includes(id) : needsList);
      return write(rest, ["section", index, "show"], list, rearranged(list, ids, idOf, stays, rowsLeft));
    },
    needsList
      ? write(
          text,
          ["show"],
          all,
          rearranged(all, shown, idOf, () => false, newInList),
        )
      : text,
  );
}

/** The list with these readouts in this order. The first row of each takes one of the places that such rows had. */
function rearranged(
  list: TomlValue[],
  ids: string[],
  idOf: (entry: TomlValue) => string | undefined,
  stays: (id: string) => boolean,
  rowsFor: (id: string) => TomlValue[],
): TomlValue[] {
  const kept = list.filter((entry) => [idOf(entry)].every((id) => id === undefined || ids.includes(id) || stays(id)));
  const firsts = ids.map((id) => kept.findIndex((entry) => idOf(entry) === id)).filter((place) => place >= 0);
  const places = firsts.toSorted((a, b) => a - b);
  const entries = kept.map((entry, place) => kept[firsts[places.indexOf(place)] ?? place] ?? entry);
  let next = places[0] ?? 0;
  for (const id of ids) {
    const place = entries.findIndex((entry) => idOf(entry) === id);
    const added = place < 0 ? rowsFor(id) : [];
    entries.splice(next, 0, ...added);
    next = place < 0 ? next + added.length : place + 1;
  }
  return entries;
}
