import * as v from "valibot";
import {
  byReadout,
  flag,
  glyph,
  key,
  listOf,
  MAX_SIZE,
  markup,
  oneCell,
  oneOf,
  readout,
  size,
  style,
  table,
  text,
  wholeNumber,
} from "./parts.js";

export const textOrList = v.union(
  [text, v.pipe(v.array(text), v.minLength(1), v.maxLength(MAX_SIZE))],
  "text in quotes, or a list of up to 1,000 texts",
);

const MAX_SECTIONS = 64;
const alignment = oneOf("left", "center", "right");
const each = <const Name extends string, Schema extends v.GenericSchema>(schema: Schema, ...names: Name[]) =>
  table(v.entriesFromList(names, v.optional(schema)));

const art = {
  art: key(markup, "The art itself. Put it between `'''` so that backslashes stay as they are."),
  path: key(
    textOrList,
    "A text or image file, relative to the theme file (or its target, if it is a link) or else the home folder. Of a list, a folder or a glob, one file is picked at each run.",
  ),
  logo: key(
    text,
    "A built-in logo, `random` or `none`. With none of `art`, `path` and `logo`, this system's logo is drawn.",
  ),
  small: key(markup, "Art for when space is short, or there are fewer than 8 readouts."),
  size: key(
    oneOf("auto", "large", "small"),
    "`large` gives way only to a narrow terminal. Default `auto`: small beside fewer than 8 readouts, unless it is an image whose size is given.",
  ),
  format: key(
    oneOf("auto", "markup", "plain", "ansi", "neofetch", "fastfetch"),
    "How to read the art. Default `auto`.",
  ),
  color: key(style, "Colours whatever in the art has no colour of its own."),
  colors: key(listOf(style), "The slots `{c1}` to `{c9}`, and `${c1}` or `$1` in imported art. Recolours a logo too."),
  width: key(wholeNumber(1, MAX_SIZE), "The width of an image, in cells. Default 32, unless `height` is given."),
  height: key(wholeNumber(1, MAX_SIZE), "Its height, in cells. With only one of the two, the other follows its shape."),
  protocol: key(
    oneOf("auto", "kitty", "iterm2", "sixel", "cells"),
    "How an image is sent. Default `auto`: what the terminal is known to show, or else `cells`.",
  ),
  position: key(oneOf("left", "right", "top", "bottom"), "Which side of the readouts. Default `left`."),
  align: key(oneOf("start", "center", "end"), "Where the art sits along the readouts. Default `start`."),
  gap: key(size, "Columns between art and readouts. Above or below, any gap is one row. Default 2."),
};

const boxSchema = table({
  visible: key(flag, "Draws the box. Default false."),
  border: key(
    oneOf(
      "single",
      "double",
      "rounded",
      "bold",
      "single_double",
      "double_single",
      "classic",
      "arrow",
      "block",
      "hidden",
      "none",
      "plain",
      "light",
      "round",
      "thick",
      "ascii",
    ),
    "`plain` and `light` are `single`, the default; `round` is `rounded`, `thick` is `bold`, `ascii` is `classic`.",
  ),
  sides: key(listOf(oneOf("top", "right", "bottom", "left")), "The sides to draw. Default: all four."),
  glyphs: key(
    each(
      oneCell,
      "corners",
      "horizontal",
      "vertical",
      "top",
      "right",
      "bottom",
      "left",
      "top_left",
      "top_right",
      "bottom_left",
      "bottom_right",
      "top_center",
      "right_center",
      "bottom_center",
      "left_center",
    ),
    "Replaces glyphs of the border. The more exact key wins.",
  ),
  color: key(style, "Of the border. A gradient runs around it, unless it names a direction."),
  colors: key(each(style, "top", "right", "bottom", "left"), "Of single sides. Corners belong to the top and bottom."),
  background: key(style, "A colour or gradient that fills the box."),
  title: key(markup, "Short for `titles.top_left`."),
  titles: key(
    each(markup, "top_left", "top_center", "top_right", "bottom_left", "bottom_center", "bottom_right", "inside"),
    "Titles on the border, and one above the rows.",
  ),
  title_color: key(style, "Of all titles."),
  padding: key(
    v.union(
      [size, v.strictTuple([size]), v.strictTuple([size, size]), v.strictTuple([size, size, size, size])],
      "1, 2 or 4 whole numbers from 0 to 1,000",
    ),
    "Space inside the border: 1, 2 or 4 numbers, as in CSS. Default `[0, 1]`.",
  ),
  inner_margin: key(each(size, "x", "y"), "macchina's way to give the padding."),
  align: key(alignment, "Of the content, when the box is wider. Default `left`."),
  width: key(
    v.union([oneOf("auto", "full"), wholeNumber(1, MAX_SIZE)], "auto, full or a whole number from 1 to 1,000"),
    "`auto` (the default), `full`, or a number of columns, border included.",
  ),
  min_width: key(size, "The least width."),
  max_width: key(wholeNumber(1, MAX_SIZE), "The greatest width."),
  height: key(size, "An exact number of rows, border included."),
});

export const paletteType = oneOf("dark", "light", "full");

export const themeSchema = table({
  extends: key(text, "A theme to build on, by name or path. Tables merge; everything else replaces."),
  description: key(text, "One line for `tsfetch themes`."),
  show: key(listOf(readout), "The readouts to draw, in order. The config and `--show` override it."),
  key_color: key(style, "Of keys. Default `blue`."),
  value_color: key(style, "Of values."),
  separator: key(markup, "Between key and value. Default `-`."),
  separator_color: key(style, "Of the separator and the fill. Default `yellow`."),
  spacing: key(size, "Spaces on each side of the separator. Default 2."),
  padding: key(size, "Spaces before each key. Default 2."),
  key_align: key(alignment, "Default `left`."),
  value_align: key(alignment, "Default `left`."),
  fill: key(markup, "A leader that is repeated between key and value."),
  overflow: key(oneOf("ellipsis", "crop", "wrap"), "What happens to a value that is too long. Default `ellipsis`."),
  hide_ascii: key(flag, "Draws no art."),
  prefer_small_ascii: key(flag, "Draws the small art, where there is one."),
  ascii_only: key(flag, "Draws built-in borders, bars and logos in ASCII on every terminal."),
  hide_bar_delimiters: key(flag, "macchina's older name for `bar.hide_delimiters`."),
  styles: key(v.record(v.string(), style, "a table"), "Named styles, for use as tags and inside other styles."),
  keys: key(byReadout, "The key of each readout, by id."),
  format: key(byReadout, "The value of each readout, by id, as markup with variables."),
  custom_ascii: key(
    table({
      ...art,
      os: key(
        v.record(v.string(), table(art), "a table"),
        "The same keys per system: by ID, then ID_LIKE, then platform.",
      ),
    }),
    "The art.",
  ),
  box: key(boxSchema, "The box around the readouts."),
  table: key(
    table({
      header: key(v.pipe(listOf(markup), v.maxLength(2, "two headings")), "Headings for the two columns."),
      header_style: key(style, "Of the headings. Default `bold`."),
      column_separator: key(flag, "A line between keys and values, in place of `separator`."),
      row_separator: key(flag, "A line between rows."),
      row_styles: key(listOf(style), "Styles that the rows take in turn."),
    }),
    "Lines and stripes among the rows.",
  ),
  bar: key(
    table({
      visible: key(flag, "Draws percentages as bars. `{$bar}` in a format draws one regardless."),
      kind: key(oneOf("glyphs", "smooth"), "`glyphs` (the default) or `smooth`, in eighths of a cell."),
      width: key(wholeNumber(1, MAX_SIZE), "In glyphs. Default 10, or 16 if smooth."),
      spacing: key(size, "Spaces between glyphs. Default 1; a smooth bar has none."),
      glyph: key(glyph, "Of the filled part. Default `●`."),
      empty_glyph: key(glyph, "Of the rest. Default: `glyph`, or `░` if smooth."),
      symbol_open: key(glyph, "Before the bar. Default `(`, or none if smooth."),
      symbol_close: key(glyph, "After the bar. Default `)`, or none if smooth."),
      hide_delimiters: key(flag, "Leaves those two out."),
      color: key(style, "Of the filled part. Default: `key_color`."),
      empty_color: key(style, "Of the rest. Default: `dim` if the bar is smooth or white."),
      thresholds: key(
        v.record(
          v.pipe(v.string(), v.regex(/^(?:100|\d{1,2}(?:\.\d+)?)$/, "a percentage from 0 to 100")),
          style,
          "a table",
        ),
        "The style from each percentage up. A battery's count what is gone.",
      ),
    }),
    "Bars for `backlight`, `cpu_load`, `memory`, `swap`, `battery` and `disk_space`.",
  ),
  palette: key(
    table({
      visible: key(flag, "Draws the palette. Default false."),
      type: key(paletteType, "Colours 0-7 (`dark`, the default), 8-15, or both."),
      glyph: key(glyph, "Drawn in each colour. Default: a block of background."),
      spacing: key(size, "Spaces between colours. Default 0."),
    }),
    "The terminal's colours, under the rows.",
  ),
  randomize: key(
    table({
      key_color: key(flag, "Picks the keys' colour anew at each run."),
      separator_color: key(flag, "The same for the separator."),
      pool: key(oneOf("base", "indexed", "hexadecimal"), "Six hues (`base`, the default), 256 colours, or any."),
    }),
    "Random colours.",
  ),
  section: key(
    v.pipe(
      listOf(
        table({
          title: key(markup, "On its box, its divider, or a line of its own."),
          show: key(listOf(readout), "Its readouts. Without this, it takes those that no other section has."),
          box: key(boxSchema, "Overrides `[box]`."),
        }),
      ),
      v.maxLength(MAX_SECTIONS, `at most ${MAX_SECTIONS} sections`),
    ),
    "Groups of readouts.",
  ),
  layout: key(
    table({
      sections: key(
        oneOf("stack", "columns", "joined"),
        "One above another (the default), side by side, or in one box.",
      ),
      columns: key(wholeNumber(1, MAX_SECTIONS), "The most sections side by side. Default: as many as fit."),
    }),
    "How sections are arranged.",
  ),
});

export type ThemeSettings = v.InferOutput<typeof themeSchema>;
export type BoxSettings = v.InferOutput<typeof boxSchema>;
export type ArtSettings = Omit<NonNullable<ThemeSettings["custom_ascii"]>, "os">;
