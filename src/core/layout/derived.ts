import { type Fields, numberField, textField } from "../snapshot/snapshot.js";

/** Whether a variable's field is in no snapshot, but is worked out when it is drawn. */
export function isDerived(id: string, field: string): boolean {
  if (id === "packages") return field !== "" && field !== "manager" && field !== "count";
  return field === "index" || field === "short_hostname";
}

/** A row with just that field. `all` are the readout's rows, and `index` counts the one being drawn if it has others. */
export function derivedRow(id: string, field: string, all: Fields[], index: number): Fields {
  const row: Fields = {};
  if (id === "packages") {
    let count = 0;
    for (const fields of all) {
      const manager = textField(fields, "manager").replace(/-/g, "_");
      if (field === "total" || field === manager) count += numberField(fields, "count") ?? 0;
    }
    if (all.length > 0) row[field] = count;
  } else if (field === "short_hostname") {
    const name = textField(all.at(0) ?? {}, "hostname");
    row[field] = name.includes(".") ? name.slice(0, name.indexOf(".")) : name;
  } else if (index > 0) row[field] = index;
  return row;
}
