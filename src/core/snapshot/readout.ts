import { type Fields, textField } from "./snapshot.js";

/** Decides a field's JSON type and how it prints. `path` is text that may hold the user's name. */
export type FieldKind = "text" | "path" | "list" | "flag" | "number" | "bytes" | "percent" | "seconds" | "hertz";

/** How sizes and temperatures are written. The defaults are binary sizes with one decimal, and Celsius. */
export interface Units {
  size?: "binary" | "decimal" | "jedec";
  decimals?: number;
  /** Powers of 1000 or 1024. */
  smallest?: number;
  largest?: number;
  /** False for none between a size and its unit. */
  space?: boolean;
  temperature?: "celsius" | "fahrenheit" | "kelvin";
  duration?: "short" | "words";
}

/** How values are put. The switches are macchina's. */
export interface Wording {
  longUptime: boolean;
  longShell: boolean;
  longKernel: boolean;
  physicalCores: boolean;
  memoryPercentage: boolean;
  diskSpacePercentage: boolean;
  units?: Units;
  /** Set by layout when space is short. */
  brief?: boolean;
}

/** What a readout is. How it is read is no concern of layout's. */
export interface Readout {
  id: string;
  label: string;
  /** One line for `tsfetch readouts` and the docs. */
  description: string;
  /** `many` and `joined` are arrays in a snapshot; `joined` draws them on one row. */
  rows: "one" | "many" | "joined";
  fields: Record<string, FieldKind>;
  /** What `--private` puts in place of these fields. */
  masks?: Record<string, string>;
  /** The value of one row. Any field may be absent; an empty text means that the row is meaningless. */
  text(fields: Fields, wording: Wording): string;
}

/** Undefined for a custom row. */
export type FindReadout = (id: string) => Readout | undefined;

/** A custom row may have a readout's id. What tells them apart is its one field, `text`, which no readout has. */
export function isCustomRow(fields: Fields): boolean {
  return fields.text !== undefined;
}

/** The value of one row, in its readout's own words. */
export function readoutText(readout: Readout | undefined, fields: Fields, wording: Wording): string {
  return readout === undefined || isCustomRow(fields) ? textField(fields, "text") : readout.text(fields, wording);
}
