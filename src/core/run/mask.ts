import { findReadout } from "../readouts/registry.js";
import { isCustomRow } from "../snapshot/readout.js";
import { type Fields, narrowSnapshot, rowsOf, type Snapshot, textField } from "../snapshot/snapshot.js";
import { itemAt } from "../text/strings.js";

/** For `--private`. The host readout must be in the snapshot for its names to be found in paths and custom rows. */
export function maskSnapshot(snapshot: Snapshot): Snapshot {
  const hide = (text: string): string => hideIdentity(text, snapshot);
  const masked: Snapshot = { schema: snapshot.schema, platform: snapshot.platform, readouts: {}, missing: {} };
  for (const [id, found] of Object.entries(snapshot.readouts)) {
    if (Array.isArray(found)) masked.readouts[id] = found.map((fields) => maskFields(id, fields, hide));
    else if (found !== undefined) masked.readouts[id] = maskFields(id, found, hide);
  }
  for (const [id, reason] of Object.entries(snapshot.missing)) masked.missing[id] = hide(reason);
  return masked;
}

/** People attach snapshots to bug reports, and do not expect their real name there. */
export function withoutFullName(snapshot: Snapshot): Snapshot {
  const copy = narrowSnapshot(snapshot, [...Object.keys(snapshot.readouts), ...Object.keys(snapshot.missing)]);
  for (const host of rowsOf(snapshot, "host")) {
    const kept: Fields = {};
    for (const [name, value] of Object.entries(host)) if (name !== "full_name") kept[name] = value;
    copy.readouts.host = kept;
  }
  return copy;
}

export function hideIdentity(text: string, snapshot: Snapshot): string {
  return hideNames(hideAddresses(text), snapshot);
}

/** IPv4, IPv6 and hardware addresses give way to those that are set aside for documentation. */
function hideAddresses(text: string): string {
  return text
    .replace(/\b\d{1,3}(?:\.\d{1,3}){3}\b/g, "192.0.2.1")
    .replace(
      /\b[\da-f]{4}(?:(?::[\da-f]{1,4}){7}\b|(?::[\da-f]{1,4}){0,6}::(?:[\da-f]{1,4}(?::[\da-f]{1,4}){0,6}\b)?)/gi,
      "2001:db8::1",
    )
    .replace(/\b[\da-f]{2}(?:[:-][\da-f]{2}){5}\b/gi, "00:00:5e:00:53:00");
}

/** Masks the snapshot's user and host name wherever they stand in a text. */
export function hideNames(text: string, snapshot: Snapshot): string {
  const host: Fields = rowsOf(snapshot, "host").at(0) ?? {};
  const masks: Record<string, string> = findReadout("host")?.masks ?? {};
  let hidden = text;
  // Not `home`, which may be as short as `/`.
  for (const field of ["full_name", "user", "hostname"]) {
    hidden = replaceWord(hidden, textField(host, field), masks[field] ?? "");
  }
  return hidden;
}

function maskFields(id: string, fields: Fields, hide: (text: string) => string): Fields {
  const readout = isCustomRow(fields) ? undefined : findReadout(id);
  const masks: Record<string, string> = readout?.masks ?? {};
  const masked: Fields = {};
  for (const [name, value] of Object.entries(fields)) {
    const mask = masks[name];
    const mayHoldNames = readout === undefined || readout.fields[name] === "path";
    // udev names a USB adapter after its hardware address.
    const isAdapter = name === "interface" && typeof value === "string" && /^(?:enx|wlx)[\da-f]{12}$/.test(value);
    if (mask !== undefined && Array.isArray(value)) masked[name] = value.map(() => mask);
    else if (mask !== undefined) masked[name] = mask;
    else if (isAdapter) masked[name] = `${textField(fields, "interface").slice(0, 3)}00005e005300`;
    else if (mayHoldNames && typeof value === "string") masked[name] = hide(value);
    else masked[name] = value;
  }
  return masked;
}

/** Whole words only, so that a user called `al` leaves `/usr/local` alone. */
function replaceWord(text: string, word: string, mask: string): string {
  if (word === "") return text;
  const pieces = text.split(word);
  let result = itemAt(pieces, 0);
  for (const piece of pieces.slice(1)) {
    const isInsideWord = /[a-z0-9]$/i.test(result) || /^[a-z0-9]/i.test(piece);
    result += `${isInsideWord ? word : mask}${piece}`;
  }
  return result;
}
