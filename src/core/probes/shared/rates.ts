import type { Wording } from "../../snapshot/readout.js";
import type { Fields } from "../../snapshot/snapshot.js";
import { fieldText } from "../../snapshot/units.js";

/** As `1.2 MiB/s down, 3.0 KiB/s up`, from the fields of those names. */
export function ratesText(fields: Fields, names: string[], wording: Wording): string {
  return names
    .filter((name) => fields[name] !== undefined)
    .map((name) => `${fieldText(fields, name, "bytes", wording.units)}/s ${name}`)
    .join(", ");
}
