import * as v from "valibot";
import type { TomlValue } from "../../settings/edit/edit-toml.js";
import { quote } from "../../settings/files/finding.js";
import { rowSchema } from "../../settings/schema/row-schema.js";
import { valueAt } from "../document/keys.js";
import { kindOf } from "../document/row-entry.js";
import { styleChecks } from "./color-fields.js";
import { themeOf } from "./draft.js";
import {
  ALIGNMENTS,
  type Entry,
  type Field,
  type FormRow,
  fieldMakers,
  formRows,
  type Store,
  themeStore,
  treeFields,
} from "./fields.js";
import { isHeading, outlineOf, type RowItem, sectionAt } from "./outline.js";
import { setRowKey } from "./outline-edits.js";
import type { State } from "./state.js";

/** The key that a readout's rows have unless they have their own. */
export function usualKey(state: State, id: string): string {
  const { around, names } = state.library;
  return around.setup.config.keys[id] ?? themeOf(state).keys?.[id] ?? names.readout(id)?.label ?? id;
}

export function formatHint({ library }: State, id: string): string {
  const fields = Object.keys(library.names.readout(id)?.fields ?? { text: "text" });
  return `Markup with ${fields.map((field) => `{$${field}}`).join(" ")}`;
}

/** The settings of the row or section that is selected on the Readouts tab. The first is its main text. */
export function itemFields(state: State): FormRow[] {
  const items = outlineOf(state);
  const item = items[state.readoutRow];
  if (isHeading(item)) return item.section === undefined ? [] : sectionFields(state, item.section);
  return item ? rowFields(state, item, sectionAt(items, state.readoutRow)) : [];
}

/** The colours and the separator, which a row takes from its section, and a section from the theme. */
function lookFields(state: State, store: Store, section?: number) {
  const theme = themeOf(state);
  const { entry } = fieldMakers(store);
  const outer = (key: string, usual: string): string =>
    String(valueAt(theme, ["section", section ?? -1, key]) ?? valueAt(theme, [key]) ?? usual);
  const color = (label: string, key: string, usual = ""): Entry => {
    const field = entry(label, key, "style", outer(key, usual));
    const set = (current: State, style: string) => store.write(current, [key], style.trim() || undefined);
    return { ...field, ...styleChecks(state, field.value), set };
  };
  return {
    separator: entry("Separator", "separator", "markup", outer("separator", "-")),
    keyColor: color("Key", "key_color", "blue"),
    valueColor: color("Value", "value_color"),
    separatorColor: color("Separator", "separator_color", "yellow"),
  };
}

function sectionFields(state: State, section: number): FormRow[] {
  const store = themeStore(state, ["section", section]);
  const { separator, keyColor, valueColor, separatorColor } = lookFields(state, store);
  return formRows({
    Section: [fieldMakers(store).entry("Title", "title"), separator],
    Colour: [keyColor, valueColor, separatorColor],
    Tree: treeFields(store, themeOf(state).tree),
  });
}

function disksField(store: Store): Entry {
  const listIn = (text: string): string[] => text.split(",").flatMap((path) => path.trim() || []);
  return {
    kind: "entry",
    label: "Disks",
    takes: "text",
    hint: "Mount points with commas between, such as /, /home",
    value: [store.read(["disks"]) ?? []].flat().join(", "),
    problemWith(text) {
      const wrong = listIn(text).find((path) => !v.is(rowSchema, { disks: [path] }));
      return wrong && `${quote(wrong)} is no full path, such as /home or C:`;
    },
    set: (current, text) => store.write(current, ["disks"], listIn(text).length > 0 ? listIn(text) : undefined),
    reset: (current) => store.write(current, ["disks"], undefined),
  };
}

function rowFields(state: State, { row, id = "" }: RowItem, section: number | undefined): FormRow[] {
  const theme = themeOf(state);
  const store: Store = { read: (path) => valueAt(row, path), write: setRowKey, inherits: true };
  const { entry, choice, slider } = fieldMakers(store);
  const { separator, keyColor, valueColor, separatorColor } = lookFields(state, store, section);
  const kind = kindOf(row, state.library.names);
  const isValue = kind === "readout";
  const place = [
    choice("Align", "align", (isValue && theme.value_align) || "left", ...ALIGNMENTS),
    slider("Padding", "padding", kind === "rule" ? 0 : (theme.padding ?? 2), 0, 12),
  ];
  /** The key that says what kind of row this is can be emptied, but must stay. */
  const main = (label: string, key: string): Entry => ({
    ...entry(label, key),
    reset: (current) => store.write(current, [key], ""),
  });
  if (isValue) {
    const own = (field: Entry): Entry => ({ ...field, readout: id });
    return formRows({
      Row: [
        own(entry("Key", "key", "markup", usualKey(state, id))),
        own({ ...entry("Format", "format", "markup", theme.format?.[id]), hint: formatHint(state, id) }),
        own(separator),
        ...(id === "disk_space" ? [disksField(store)] : []),
      ],
      Colour: [keyColor, valueColor, separatorColor],
      Place: [...place, slider("Key width", "key_width", theme.key_width ?? 0, 0, 40)],
    });
  }
  if (kind === "text") return formRows({ Row: [main("Text", "text")], Colour: [valueColor], Place: place });
  if (kind === "rule") {
    const glyph = { ...main("Glyph", "rule"), hint: "What is repeated, such as = or ·. Empty for a plain line" };
    const color = { ...separatorColor, label: "Line" };
    return formRows({ Rule: [glyph, ruleWidth(store)], Colour: [color], Place: place });
  }
  if (kind !== "palette") return [];
  const { type = "dark", glyph, spacing = 0 } = theme.palette ?? {};
  return formRows({
    Palette: [
      choice("Colours", "palette.type", type, "dark", "light", "full"),
      entry("Glyph", "palette.glyph", "text", glyph),
      slider("Spacing", "palette.spacing", spacing, 0, 8),
    ],
    Place: place,
  });
}

/** The two widths that are no numbers come first on the track. */
function ruleWidth(store: Store): Field {
  const written = store.read(["width"]);
  const value = typeof written === "number" ? written : written === undefined ? -1 : 0;
  const widthAt = (at: number): TomlValue | undefined => (at < 0 ? undefined : at || "above");
  return {
    kind: "slider",
    label: "Width",
    value,
    least: -1,
    most: 80,
    caption: String(widthAt(value) ?? "full"),
    set: (current, at) => store.write(current, ["width"], widthAt(at), "Width"),
    reset: (current) => store.write(current, ["width"], undefined),
  };
}
