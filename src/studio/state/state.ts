import type { Color } from "../../core/text/color.js";
import type { Hsl } from "../../markup/parse-color.js";
import type { ThemeFile } from "../../settings/files/theme-files.js";
import type { ArtPlace } from "../document/art.js";
import type { DraftRow } from "../document/row-entry.js";
import type { ListedTheme, Review, Workspace } from "../workspace.js";
import type { Region } from "./events.js";
import type { Focus, Pane, Point, Tab } from "./places.js";
import type { TextBuffer } from "./text/text-buffer.js";

/** The cursor on a grid. */
export interface Pen extends Point {
  /** The character that Space and the mouse paint. */
  brush: string;
}

/** With a `frame`, the preview holds that one. Without, it plays them all, and the first is edited. */
export interface ArtEditor extends ArtPlace {
  buffer: TextBuffer;
  /** Present while the pixels are edited, and not the text. */
  pen?: Pen;
}

/** One step of a theme's history. */
export interface Revision {
  /** The whole file, as it would be saved. */
  text: string;
  art: ArtEditor;
  /** The rows that are turned off, with their places on the Readouts tab. */
  rowsOff: { place: number; row: DraftRow }[];
}

/** A revision, and where the user was who changed it. */
export interface Step extends Revision {
  at: Pick<State, "tab" | "readoutRow" | "itemField">;
}

export interface Draft extends Revision {
  file: ThemeFile;
  /** With this text, there is nothing to save. */
  cleanText: string;
  /** What the file held when it was last read or written. */
  onDisk: string;
  wasSaved: boolean;
  past: Step[];
  future: Step[];
  /** Changes of one gesture, such as a drag or a typed word, are undone together. */
  gesture?: string;
}

export interface Prompt {
  kind: "prompt";
  title: string;
  hint: string;
  buffer: TextBuffer;
  takes: "text" | "markup" | "style" | "path";
  /** Why the text was not accepted, until it is edited. */
  failure?: string;
  /** The readout whose fields are variables here. */
  readout?: string;
  /** The preview shows what accepting would do. */
  isLive: boolean;
  problemWith?(value: string): string | undefined;
  accept(state: State, value: string): State;
}

export interface Choice {
  id: string;
  name: string;
  detail: string;
  swatch?: Color;
}

export interface Picker {
  kind: "picker";
  title: string;
  filter: string;
  index: number;
  choices(filter: string): Choice[];
  accept(state: State, id: string): State;
}

export interface Question {
  kind: "question";
  title: string;
  text: string;
  answers: { key: string; label: string; act(state: State): State }[];
}

export interface Notice {
  tone: "info" | "done" | "problem";
  text: string;
}

export interface SaveRequest {
  kind: "save";
  name: string;
  mayReplace: boolean;
  thenQuit: boolean;
}

/** What must happen outside the state. */
export type Effect = SaveRequest | { kind: "make default"; file: ThemeFile } | { kind: "quit"; exitCode: number };

export interface State {
  workspace: Workspace;
  columns: number;
  rows: number;
  tab: Tab;
  focus: Focus;
  themes: ListedTheme[];
  /** The theme in the preview. */
  file: ThemeFile;
  defaultPath?: string;
  /** Defined while typing goes to the filter of the themes. */
  filter?: string;
  /** By path. Each theme keeps its changes while others are looked at. */
  drafts: Record<string, Draft>;
  styleRow: number;
  readoutRow: number;
  /** The selected setting, while those of a row or section are open. */
  itemField?: number;
  colorTarget: string;
  /** The sliders' positions for this style. They are kept because a gray colour has no hue to recover them from. */
  sliders?: { style: string; hsl: Hsl };
  /** Absent to fit the pane. */
  previewWidth?: number;
  isZoomed: boolean;
  /** The art editor has the whole height, even where that leaves the preview too narrow. If unset, it does only for a grid. */
  isEditorTall?: boolean;
  /** What was found out about the previewed theme at the last pause in the input. */
  review?: Review;
  /** The frame that is shown, while the review's frames play. */
  playhead: number;
  /** How far the sheet of keys is scrolled, while it is open. */
  help?: number;
  scroll: Record<Pane, Point>;
  clipboard: string;
  dialog?: Prompt | Picker | Question;
  notice?: Notice;
  /** What the mouse button went down on. */
  held?: Region;
  effect?: Effect;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function withNotice(state: State, tone: Notice["tone"], text: string): State {
  return { ...state, notice: { tone, text } };
}
