export type FieldValue = string | number | boolean | string[] | undefined;
export type Fields = Record<string, FieldValue>;

/** What `--json` prints. A readout that can have several rows is an array. */
export interface Snapshot {
  schema: number;
  platform: string;
  readouts: Record<string, Fields | Fields[]>;
  /** Why each readout that was asked for has no row. */
  missing: Record<string, string>;
}

export const SNAPSHOT_SCHEMA = 1;

export function rowsOf(snapshot: Snapshot, id: string): Fields[] {
  // The native build cannot look up a key in a record of unions.
  for (const [name, found] of Object.entries(snapshot.readouts)) {
    if (name === id) return Array.isArray(found) ? found : [found];
  }
  return [];
}

/** Empty if the field is absent. */
export function textField(fields: Fields, name: string): string {
  const value = fields[name];
  return typeof value === "string" ? value : "";
}

export function numberField(fields: Fields, name: string): number | undefined {
  const value = fields[name];
  return typeof value === "number" ? value : undefined;
}
