import type { Wording } from "../snapshot/readout.js";
import type { Alignment, Line } from "../text/line.js";
import type { Style } from "../text/style.js";

/** Every setting that layout needs, resolved and parsed. It is plain data, so it can be cached as JSON. */
export interface Plan {
  art: ArtPlan;
  /** The frame around joined sections; otherwise only its titles count, on the first and the last box. */
  box: BoxPlan;
  sections: SectionPlan[];
  arrangement: "stack" | "columns" | "joined";
  /** The most sections to put side by side. */
  columns: number;
  table: TablePlan;
  bar: BarPlan;
  palette: PalettePlan;
  randomize: RandomPlan;
  wording: Wording;
  /** True if no style in the plan is a gradient, which spares layout the search for one. */
  hasNoGradient?: boolean;
  /** True if `os` draws the distribution where a snapshot has only that. */
  osIsDistro?: boolean;
  /** Marks shortened text. */
  ellipsis: string;
}

/** The art in its two sizes, either of which may be empty. */
export interface ArtPlan {
  large: Line[];
  small: Line[];
  /** Replaces `large` and `small` when there is no colour, for art that would have holes without it. */
  uncolored?: { large: Line[]; small: Line[] };
  position: "left" | "right" | "top" | "bottom";
  /** Where the art sits along the readouts. When it is beside them, left means top. */
  align: Alignment;
  gap: number;
  /** Blank rows above it, and columns to its left. */
  margin?: { top: number; left: number };
  /** The large art is drawn however few the rows are, unless the terminal is too narrow. */
  staysLarge?: boolean;
  /**
   * Present if the output of `art_command` replaces both sizes. It styles whatever in that output has no style of its
   * own.
   */
  commandStyle?: Style;
}

export interface SectionPlan {
  title: Line[];
  /** Absent if it is the plan's own box without its titles, which keeps a saved plan short. */
  box?: BoxPlan;
  rows: RowPlan[];
  tree?: TreePlan;
}

/** What stands before each key. */
export interface TreePlan {
  first: Line;
  middle: Line;
  last: Line;
  /** Continues the tree beside the second and later lines of a value. */
  trunk: Line;
}

export interface RowPlan {
  /** Absent for a readout. */
  kind?: "text" | "blank" | "rule" | "palette";
  /** Empty for the other kinds, and for a readout that is hidden. */
  id: string;
  key: Line;
  /** A readout's format, or empty for its usual wording. For a text row, its text, and for a rule, its pattern. */
  format: Line[];
  look?: RowLook;
  /** The mount points that the row is limited to. */
  disks?: string[];
  /** Leaves out the readout's rows that have one of these, in lower case, as a field's value. */
  without?: string[];
  /** The value where the readout has none. */
  missing?: Line[];
  /** A rule's width in cells, or `AS_ABOVE`. If absent, it is as wide as the rows. */
  width?: number;
  palette?: PalettePlan;
}

export const AS_ABOVE = -1;

/** Where a row, or its section, differs from the `TablePlan`. */
export interface RowLook {
  keyStyle?: Style;
  valueStyle?: Style;
  separator?: Line;
  separatorStyle?: Style;
  barStyle?: Style;
  align?: Alignment;
  padding?: number;
  keyWidth?: number;
  end?: RowEnd;
}

/** What closes a row on the right, such as a border that is drawn by hand. */
export interface RowEnd {
  line: Line;
  fill: Line;
  /** The width of the whole row, or 0 for as wide as the other rows. */
  width: number;
}

export interface Sides<T> {
  top: T;
  right: T;
  bottom: T;
  left: T;
}

/** The glyphs of a horizontal line. `junction` is where a column separator meets it. */
export interface Rule {
  left: string;
  line: string;
  right: string;
  junction: string;
  /** Empty for none. */
  center: string;
}

export interface Border {
  top: Rule;
  bottom: Rule;
  divider: Rule;
  left: string;
  right: string;
  leftCenter: string;
  rightCenter: string;
  column: string;
  /** Where a column separator starts at a divider, and where it ends at one. */
  columnStart: string;
  columnEnd: string;
}

export interface EdgeTitles {
  left: Line;
  center: Line;
  right: Line;
}

export interface BoxPlan {
  visible: boolean;
  border: Border;
  sides: Sides<boolean>;
  styles: Sides<Style>;
  /** The style of dividers and column separators. */
  innerStyle: Style;
  background: Style;
  top: EdgeTitles;
  bottom: EdgeTitles;
  inside: Line[];
  padding: Sides<number>;
  align: Alignment;
  full: boolean;
  /** In cells, border included. A fixed width is a minimum and a maximum that agree. */
  minWidth: number;
  maxWidth: number;
  /** 0 to fit the content. */
  height: number;
}

export interface TablePlan {
  padding: number;
  spacing: number;
  separator: Line;
  /** Empty for spaces. */
  fill: Line;
  keyStyle: Style;
  separatorStyle: Style;
  valueStyle: Style;
  keyAlign: Alignment;
  /** The separator follows each key at once, so the keys make no column. */
  ragged?: boolean;
  /** The least width of the keys. */
  keyWidth?: number;
  valueAlign: Alignment;
  overflow: "ellipsis" | "crop" | "wrap";
  /** Empty, or the headings of the key and the value column. */
  header: Line[];
  columnSeparator: boolean;
  rowSeparator: boolean;
  rowStyles: Style[];
  /** Whether the separator, the fill or the header has variables. */
  hasVariables?: boolean;
}

export interface BarPlan {
  visible: boolean;
  smooth: boolean;
  /** Rounds the filled part to the nearest glyph, instead of up. */
  nearest?: boolean;
  /** How the filled part is coloured. If absent, all of it has the style of the highest threshold reached. */
  paint?: "zones" | "color";
  /** The first and the last glyph when they are filled, and then when they are not. */
  caps?: string[];
  /** In glyphs. */
  width: number;
  spacing: number;
  glyph: string;
  emptyGlyph: string;
  open: Line;
  close: Line;
  /** The style of the filled part. If it is plain, the keys' style is used. */
  style: Style;
  emptyStyle: Style;
  /** In rising order. */
  thresholds: Threshold[];
}

export interface Threshold {
  from: number;
  style: Style;
}

export interface PalettePlan {
  /** The first palette index of each row; none for no palette. */
  rows: number[];
  /** Draws grey in place of black, which cannot be seen on a dark terminal. */
  hasGreyForBlack?: boolean;
  /** Empty for blocks of background. */
  glyph: string;
  spacing: number;
}

export interface RandomPlan {
  key: boolean;
  separator: boolean;
  pool: "base" | "indexed" | "hexadecimal";
}

/** Stands for "no limit" where JSON cannot hold Infinity. */
export const UNLIMITED = 1_000_000;
