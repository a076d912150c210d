import type { Color } from "../../core/text/color.js";
import type { TomlValue } from "../../settings/edit/edit-toml.js";
import type { KeyPath } from "../../settings/files/locate.js";
import { setKey, valueAt } from "../document/keys.js";
import { change, draftOf, themeOf } from "./draft.js";
import type { Prompt, State } from "./state.js";

interface Control<Kind, Value> {
  kind: Kind;
  label: string;
  value: Value;
  set(state: State, value: Value): State;
  /** Back to the default. */
  reset?(state: State): State;
}

export type Slider = Control<"slider", number> & {
  least: number;
  most: number;
  step?: number;
  /** Shown in place of the number. */
  caption?: string;
  /** The colour that each value would give, for the track. */
  colorAt?(value: number): Color;
};

export type Entry = Control<"entry", string> & Pick<Prompt, "takes" | "problemWith"> & { swatch?: Color };

/** A row of the Style tab. */
export type Field = Control<"toggle", boolean> | (Control<"choice", string> & { options: string[] }) | Slider | Entry;

export function withSetting(state: State, path: KeyPath, value: TomlValue | undefined, gesture?: string): State {
  const text = setKey(draftOf(state).text, path, value);
  // Whoever gives the box a border, a title or a colour wants to see it.
  const showsBox = path[0] === "box" && path[1] !== "visible" && value !== undefined && !themeOf(state).box?.visible;
  return change(state, { text: showsBox ? setKey(text, ["box", "visible"], true) : text }, gesture);
}

/** Makes the fields that each stand for one key of the theme. */
export function fieldMakers(state: State) {
  const theme = themeOf(state);
  const bound = <Value extends TomlValue>(label: string, key: string | KeyPath, usual: Value, isGesture = false) => {
    const path = typeof key === "string" ? key.split(".") : key;
    return {
      label,
      value: (valueAt(theme, path) as Value | undefined) ?? usual,
      set: (current: State, value: Value) => withSetting(current, path, value, isGesture ? label : undefined),
      reset: (current: State) => withSetting(current, path, undefined),
    };
  };
  return {
    toggle: (label: string, key: string): Field => ({ kind: "toggle", ...bound<boolean>(label, key, false) }),
    /** The first option is the default. */
    choice: (label: string, key: string | KeyPath, ...options: string[]): Field => ({
      kind: "choice",
      options,
      ...bound(label, key, options[0] ?? "", true),
    }),
    slider: (label: string, key: string | KeyPath, usual: number, least: number, most: number): Slider => ({
      kind: "slider",
      least,
      most,
      ...bound(label, key, usual, true),
    }),
    entry: (label: string, key: string, takes: Entry["takes"] = "markup", usual = ""): Field => ({
      kind: "entry",
      takes,
      ...bound(label, key, usual),
    }),
  };
}
