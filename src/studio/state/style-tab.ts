import { promptFor } from "./dialogs.js";
import type { Entry, Field, Slider } from "./fields.js";
import { arrowFor, movedRow } from "./list.js";
import { listExtent, type TabPanel } from "./panel.js";
import { clamp, type State } from "./state.js";
import { styleFields } from "./style-fields.js";

const STEPS = new Map(Object.entries({ left: -1, h: -1, right: 1, l: 1, "shift+left": -5, "shift+right": 5 }));
const HINTS = {
  text: "Plain text",
  markup: "Markup, such as {bold} and {$host}",
  style: "Such as: bold #89b4fa, or gradient(red, blue)",
};

function slideTo(state: State, slider: Slider, wanted: number): State {
  // A value that was written beyond the slider's range comes back step by step.
  const value = clamp(wanted, Math.min(slider.least, slider.value), Math.max(slider.most, slider.value));
  return value === slider.value ? state : slider.set(state, value);
}

/** Puts the selected slider at this share of its range. */
export function dragSlider(state: State, share: number): State {
  const field = styleFields(state)[state.styleRow]?.field;
  if (field?.kind !== "slider") return state;
  return slideTo(state, field, Math.round(field.least + clamp(share, 0, 1) * (field.most - field.least)));
}

function step(state: State, field: Field, by: number): State {
  if (field.kind === "slider") return slideTo(state, field, field.value + by * (field.step ?? 1));
  if (field.kind === "toggle") return field.set(state, !field.value);
  if (field.kind === "entry") return state;
  const { options, value } = field;
  return field.set(state, options.at((options.indexOf(value) + Math.sign(by)) % options.length) ?? value);
}

function ask(state: State, group: string, { label, value, takes, problemWith, set }: Entry): State {
  const title = `${group}: ${label.toLowerCase()}`;
  const accept = (current: State, text: string): State => (text === value ? current : set(current, text));
  return { ...state, dialog: promptFor(value, { title, hint: HINTS[takes], takes, problemWith, accept }) };
}

export const styleTab: TabPanel = {
  onKey(state, { name }) {
    const rows = styleFields(state);
    const styleRow = movedRow(state, arrowFor(name), state.styleRow, rows.length);
    if (styleRow !== undefined) return { ...state, styleRow };
    const row = rows[state.styleRow];
    if (row === undefined) return undefined;
    const { group, field } = row;
    const by = STEPS.get(name);
    if (by !== undefined) return step(state, field, by);
    if (name === "backspace" || name === "delete") return field.reset?.(state) ?? state;
    if (name !== "enter" && name !== "space") return undefined;
    return field.kind === "entry" ? ask(state, group, field) : step(state, field, field.kind === "slider" ? 0 : 1);
  },
  select: (state, styleRow) => ({ ...state, styleRow }),
  extent: (state) => listExtent(styleFields(state).length, state.styleRow),
};
