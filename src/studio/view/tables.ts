import { clean } from "../../core/text/clean.js";
import { type Line, lineText } from "../../core/text/line.js";
import { artReader } from "../state/art-editor.js";
import { isUnsaved } from "../state/draft.js";
import { viewport } from "../state/geometry.js";
import { readoutRows } from "../state/readouts-tab.js";
import type { Picker, State } from "../state/state.js";
import { listedThemes, themeRow } from "../state/themes-tab.js";
import type { Canvas } from "./canvas.js";
import { styled } from "./look.js";
import { drawPane } from "./pane.js";
import { drawList, type ListColumn } from "./table.js";

// In a narrower panel, these columns give way to the values.
const ROOM_FOR_IDS = 68;
const ROOM_FOR_SECTIONS = 44;

function filterCaption(filter: string | undefined): Line {
  return filter === undefined ? [] : [...styled("/", "muted"), ...styled(filter, "strong"), ...styled(" ", "marked")];
}

export function drawThemes(canvas: Canvas, state: State): void {
  const themes = listedThemes(state);
  const count = styled(`${themeRow(state) + 1} of ${themes.length}`, "muted");
  drawPane(canvas, state, "panel", "Themes", state.filter === undefined ? count : filterCaption(state.filter));
  drawList(canvas, state, {
    columns: [
      { heading: "", width: 1 },
      { heading: "Name", width: "auto" },
      { heading: "Origin", width: "built-in".length },
      { heading: "Description", width: "flexible" },
    ],
    rows: themes.map(({ name, path, origin, description }) => [
      styled(path === state.defaultPath ? "✓" : "", "done"),
      [...styled(clean(name)), ...styled(isUnsaved(state.drafts[path]) ? " ●" : "", "unsaved")],
      styled(origin, "muted"),
      styled(description),
    ]),
    selected: themeRow(state),
  });
}

export function drawReadouts(canvas: Canvas, state: State): void {
  const rows = readoutRows(state);
  const reader = artReader(state);
  const plain = (markup: string, id?: string): string => lineText(reader.line(markup, id)).trim();
  const { width } = viewport(state, "panel");
  const hasSections = width >= ROOM_FOR_SECTIONS && rows.some(({ section }) => section);
  const sections: ListColumn[] = hasSections ? [{ heading: "Section", width: "auto" }] : [];
  const ids: ListColumn[] = width >= ROOM_FOR_IDS ? [{ heading: "Readout", width: "auto" }] : [];
  const shown = rows.filter(({ isShown }) => isShown).length;
  drawPane(canvas, state, "panel", "Readouts", styled(`${shown} of ${rows.length} on`, "muted"));
  drawList(canvas, state, {
    columns: [
      { heading: "On", width: 3, onClick: "space" },
      ...ids,
      { heading: "Key", width: "auto" },
      ...sections,
      { heading: "Value", width: "flexible" },
    ],
    rows: rows.map(({ id, isShown, key, section = "" }) => {
      const value = state.library.around.values[id];
      const label = plain(key, id);
      const look = isShown ? "plain" : "muted";
      return [
        checkBox(isShown),
        ...ids.map(() => styled(clean(id), look)),
        // An icon alone would not say which row this is.
        styled(ids.length > 0 || /\p{L}/u.test(label) ? label : `${label} ${clean(id)}`.trim(), look),
        ...sections.map(() => styled(plain(section), look)),
        value ? styled(value, look) : styled("(missing)", "muted"),
      ];
    }),
    selected: state.readoutRow,
    onSecondClick: "enter",
  });
}

export function checkBox(isOn: boolean): Line {
  return [...styled("[", "muted"), ...styled(isOn ? "✓" : " ", "done"), ...styled("]", "muted")];
}

export function drawPicker(canvas: Canvas, state: State, { title, filter, index, choices }: Picker): void {
  drawPane(canvas, state, "panel", title, filterCaption(filter));
  drawList(canvas, state, {
    columns: [
      { heading: "Name", width: "auto" },
      { heading: "Detail", width: "flexible" },
    ],
    rows: choices(filter).map(({ name, detail }) => [styled(clean(name)), styled(detail, "muted")]),
    selected: index,
    onSecondClick: "enter",
  });
}
