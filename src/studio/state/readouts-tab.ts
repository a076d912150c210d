import { setKey } from "../document/keys.js";
import { type Groups, groupsOf, withGroups, withoutRow, withRow, withRowMoved } from "../document/rows.js";
import { promptFor } from "./dialogs.js";
import { change, draftOf, themeOf, withDraft } from "./draft.js";
import { arrowFor, movedRow } from "./list.js";
import { listExtent, type TabPanel } from "./panel.js";
import { type State, withNotice } from "./state.js";

export interface ReadoutRow {
  id: string;
  isShown: boolean;
  /** As markup. */
  key: string;
  /** The title of its section, as markup. */
  section?: string;
}

const STEPS = new Map<string, -1 | 1>([
  ["shift+up", -1],
  ["alt+up", -1],
  ["K", -1],
  ["shift+down", 1],
  ["alt+down", 1],
  ["J", 1],
]);

function shownGroups(state: State): Groups {
  return groupsOf(themeOf(state), state.library.hasMacchinaRows);
}

/** The shown rows are in the theme's order. The others keep their places between them, so a toggle moves nothing. */
export function readoutRows(state: State): ReadoutRow[] {
  const theme = themeOf(state);
  const groups = shownGroups(state);
  const waiting = groups.flat();
  const shown = new Set(waiting);
  return draftOf(state).order.map((place) => {
    const id = (shown.has(place) && waiting.shift()) || place;
    const group = groups.findIndex((ids) => ids.includes(id));
    return {
      id,
      isShown: shown.has(id),
      key:
        state.library.around.setup.config.keys[id] ?? theme.keys?.[id] ?? state.library.names.readout(id)?.label ?? id,
      section: theme.section?.[group] && (theme.section[group].title ?? String(group + 1)),
    };
  });
}

function regrouped(state: State, groups: Groups, order: string[]): State {
  return change(state, { text: withGroups(draftOf(state).text, themeOf(state), groups, state.library.names), order });
}

function toggle(state: State, rows: ReadoutRow[], { id, isShown }: ReadoutRow): State {
  if (isShown && !state.library.names.readout(id))
    return withNotice(state, "info", `${id} is a row of your config; hide it there.`);
  const above = rows.slice(0, state.readoutRow).findLast((row) => row.isShown)?.id;
  const groups = isShown ? withoutRow(shownGroups(state), id) : withRow(shownGroups(state), id, above);
  const order = rows.map((row) => row.id);
  return regrouped(state, groups, order);
}

function move(state: State, rows: ReadoutRow[], row: ReadoutRow, step: -1 | 1): State {
  const order = rows.map(({ id }) => id);
  const place = state.readoutRow + step;
  const neighbor = rows[place];
  if (neighbor === undefined) return state;
  const swapped = order.with(state.readoutRow, neighbor.id).with(place, row.id);
  if (!row.isShown || !neighbor.isShown) return withDraft({ ...state, readoutRow: place }, { order: swapped });
  const moved = regrouped(state, withRowMoved(shownGroups(state), row.id, step), order);
  return { ...moved, readoutRow: readoutRows(moved).findIndex(({ id }) => id === row.id) };
}

function ask(state: State, { id, key }: ReadoutRow, table: "keys" | "format"): State {
  const usual = table === "keys" ? state.library.names.readout(id)?.label : "";
  const fields = Object.keys(state.library.names.readout(id)?.fields ?? { text: "text" })
    .map((field) => `{$${field}}`)
    .join(" ");
  const prompt = promptFor(table === "keys" ? key : (themeOf(state).format?.[id] ?? ""), {
    title: table === "keys" ? `Rename ${id}` : `The value of ${id}`,
    hint: table === "keys" ? "Markup, such as {bold}" : `Markup with ${fields}`,
    takes: "markup",
    readout: id,
    accept: (current, value) =>
      change(current, { text: setKey(draftOf(current).text, [table, id], value === usual ? undefined : value) }),
  });
  return { ...state, dialog: prompt };
}

export const readoutsTab: TabPanel = {
  onKey(state, { name }) {
    const rows = readoutRows(state);
    const row = rows[state.readoutRow];
    const step = STEPS.get(name);
    if (row && step) return move(state, rows, row, step);
    if (row && name === "space") return toggle(state, rows, row);
    if (row && (name === "enter" || name === "r")) return ask(state, row, "keys");
    if (row && name === "f") return ask(state, row, "format");
    const readoutRow = movedRow(state, arrowFor(name), state.readoutRow, rows.length);
    return readoutRow === undefined ? undefined : { ...state, readoutRow };
  },
  select: (state, readoutRow) => ({ ...state, readoutRow }),
  extent: (state) => listExtent(draftOf(state).order.length, state.readoutRow),
};
