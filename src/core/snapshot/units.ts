import { itemAt, phrase, withDetail } from "../text/strings.js";
import type { FieldKind } from "./readout.js";
import { type Fields, type FieldValue, numberField } from "./snapshot.js";

/** Empty for an absent value. */
export function formatField(kind: FieldKind, value: FieldValue): string {
  if (value === undefined) return "";
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return value.join(", ");
  if (kind === "bytes") return formatBytes(value);
  if (kind === "percent") return `${Math.round(value)}%`;
  if (kind === "seconds") return formatDuration(value, false);
  if (kind === "hertz") return formatHertz(value);
  return `${roundTo(value, 2)}`;
}

export function fieldText(fields: Fields, name: string, kind: FieldKind): string {
  return formatField(kind, fields[name]);
}

export function roundTo(value: number, places: number): number {
  return Math.round(value * 10 ** places) / 10 ** places;
}

function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${Math.round(bytes)} B`;
  const units = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
  let value = bytes / 1024;
  let unit = 0;
  // Compared after rounding, so that 1023.96 MiB is 1.0 GiB.
  while (value >= 1023.95 && unit < units.length - 1) {
    value /= 1024;
    unit++;
  }
  return `${value.toFixed(1)} ${itemAt(units, unit)}`;
}

function formatHertz(hertz: number): string {
  if (hertz >= 1e9) return `${(hertz / 1e9).toFixed(2)} GHz`;
  return hertz >= 1e6 ? `${Math.round(hertz / 1e6)} MHz` : `${Math.round(hertz)} Hz`;
}

export function formatDuration(seconds: number, long: boolean): string {
  const part = (count: number, unit: string): string =>
    long ? `${count} ${unit}${count === 1 ? "" : "s"}` : `${count}${unit.charAt(0)}`;
  if (seconds < 60) return part(Math.max(0, Math.floor(seconds)), "second");
  const days = Math.floor(seconds / 86400);
  const hours = Math.floor(seconds / 3600) % 24;
  const minutes = Math.floor(seconds / 60) % 60;
  const parts: string[] = [];
  if (days > 0) parts.push(part(days, "day"));
  if (hours > 0) parts.push(part(hours, "hour"));
  if (minutes > 0) parts.push(part(minutes, "minute"));
  return parts.join(long ? ", " : " ");
}

/** A whole percentage from 0 to 100. */
export function percentOf(part: number, whole: number): number {
  return whole > 0 ? Math.max(0, Math.min(100, Math.round((part / whole) * 100))) : 0;
}

export function usage(used: number, total: number): Fields {
  return { used: Math.max(0, Math.min(used, total)), total, percent: percentOf(used, total) };
}

/** `9.0 GiB / 32.0 GiB`, and perhaps `(28%)`. */
export function usageText(fields: Fields, withPercent: boolean): string {
  const used = numberField(fields, "used");
  const total = numberField(fields, "total");
  const both = used !== undefined && total !== undefined;
  const sizes = phrase([formatField("bytes", used), both ? "/" : "", formatField("bytes", total)]);
  const percent = fieldText(fields, "percent", "percent") || (both ? `${percentOf(used ?? 0, total ?? 0)}%` : "");
  return sizes === "" ? percent : withDetail(sizes, withPercent ? percent : "");
}
