import { MAX_DECIMALS } from "../../../markup/variable-tag.js";
import { paddingOf } from "../../../settings/plan/plan-box.js";
import { DEFAULT_FRAME_MS } from "../../../settings/plan/plan-frames.js";
import { BORDER_NAMES } from "../../../settings/schema/theme-schema.js";
import { ANY_SYSTEM, artPath, artSettingsFor, drawsLogo, ownArtSettings, systemFor } from "../../document/art.js";
import { themeOf } from "../draft.js";
import { previewWidth } from "../geometry.js";
import type { State } from "../state.js";
import { colorFields } from "./color-fields.js";
import { type FormRow, fieldMakers, formRows, type Slider, themeStore, treeFields, withSetting } from "./fields.js";

const TITLES = ["top_left", "top_center", "top_right", "bottom_left", "bottom_center", "bottom_right", "inside"];

function widthSlider(state: State): Slider {
  return {
    kind: "slider",
    label: "Width",
    value: previewWidth(state),
    least: 10,
    most: 160,
    step: 2,
    caption: state.previewWidth === undefined ? "fit" : undefined,
    set: (current, width) => ({ ...current, previewWidth: width }),
    reset: (current) => ({ ...current, previewWidth: undefined }),
  };
}

/** A slider for the horizontal or the vertical padding. Both are in one key, whose other half is kept. */
function boxPadding(state: State, label: string, one: "left" | "top", other: "right" | "bottom", most: number): Slider {
  const sides = paddingOf(themeOf(state).box ?? {});
  return {
    ...fieldMakers(themeStore(state)).slider(label, "box.padding", 0, 0, most),
    value: sides[one],
    set(current, value) {
      const moved: typeof sides = { ...sides, [one]: value, [other]: value };
      const { top, right, bottom, left } = moved;
      const padding = top === bottom && left === right ? [top, right] : [top, right, bottom, left];
      return withSetting(current, ["box", "padding"], padding, label);
    },
  };
}

/** The rows of the Style tab, each with the name of its group. */
export function styleFields(state: State): FormRow[] {
  const theme = themeOf(state);
  const { toggle, choice, slider, entry } = fieldMakers(themeStore(state));
  const system = systemFor(theme, state.workspace.options.identity);
  // A key that this system's table overrides is changed there, or nothing would show.
  const artKey = (key: "position" | "align" | "gap" | "size" | "width" | "style" | "animate" | "frame_ms") =>
    artPath(ownArtSettings(theme, system)[key] === undefined ? ANY_SYSTEM : system, key);
  const art = artSettingsFor(theme, system);
  const { path, height } = art;
  const frameTime = slider("Frame time", artKey("frame_ms"), DEFAULT_FRAME_MS, 10, 4000);
  const width = slider("Picture width", artKey("width"), 32, 4, 100);
  const followsHeight = height !== undefined && art.width === undefined;
  const largest = choice("Largest", "units.largest", "EiB");
  return formRows({
    Preview: [widthSlider(state)],
    Colour: colorFields(state),
    Box: [
      toggle("Visible", "box.visible"),
      { ...choice("Border", "box.border"), options: [...BORDER_NAMES] },
      boxPadding(state, "Side padding", "left", "right", 12),
      boxPadding(state, "End padding", "top", "bottom", 6),
    ],
    Titles: TITLES.map((slot) =>
      entry(slot.charAt(0).toUpperCase() + slot.slice(1).replace("_", " "), `box.titles.${slot}`),
    ),
    Rows: [
      slider("Padding", "padding", 2, 0, 12),
      slider("Spacing", "spacing", 2, 0, 12),
      entry("Separator", "separator", "markup", "-"),
      entry("Fill", "fill"),
      choice("Align keys", "key_align"),
      slider("Key width", "key_width", 0, 0, 40),
      choice("Align values", "value_align"),
      choice("Long values", "overflow"),
      toggle("Column line", "table.column_separator"),
      toggle("Row lines", "table.row_separator"),
      choice("Wording", "wording"),
      ...(theme.section ? [choice("Sections", "layout.sections")] : []),
    ],
    Tree: treeFields(themeStore(state)),
    Units: [
      choice("Sizes", "units.size"),
      slider("Decimals", "units.decimals", 1, 0, MAX_DECIMALS),
      // Only the prefix counts, so one name for each will do.
      { ...largest, options: largest.options.filter((unit) => unit.length !== 2) },
      toggle("With a space", "units.space", true),
      choice("Durations", "units.duration"),
      choice("Temperature", "units.temperature"),
    ],
    Art: [
      toggle("Hidden", "hide_ascii"),
      choice("Size", artKey("size")),
      ...(drawsLogo(art) ? [choice("Logo style", artKey("style"))] : []),
      ...(art.frame?.length ? [{ ...frameTime, step: 10, caption: `${frameTime.value}ms` }] : []),
      ...(path ? [{ ...width, caption: followsHeight ? "auto" : undefined }] : []),
      ...(path ? [toggle("Play GIFs", artKey("animate"), true)] : []),
      toggle("Prefer small", "prefer_small_ascii"),
      choice("Position", artKey("position")),
      choice("Align", artKey("align")),
      slider("Gap", artKey("gap"), 2, 0, 16),
    ],
    Bars: [
      toggle("For values", "bar.visible"),
      choice("Kind", "bar.kind"),
      slider("Bar width", "bar.width", theme.bar?.kind === "smooth" ? 16 : 10, 1, 40),
      entry("Glyph", "bar.glyph", "text", "●"),
      toggle("No brackets", "bar.hide_delimiters"),
    ],
    Palette: [toggle("Visible", "palette.visible"), choice("Colours", "palette.type")],
    Theme: [entry("Description", "description", "text")],
  });
}
