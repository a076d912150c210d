import type { Row } from "../../snapshot/row.js";
import { type Names, nameTable, phrase } from "../../text/strings.js";

// Placeholder texts, which a board's maker leaves in the fields that the computer's maker should have filled in.
const PLACEHOLDER =
  /^(?:to be filled.*|.*o\.e\.m\..*|oem|default(?: string)?|not (?:applicable|specified|available|defined)|n\/?a|none|unknown(?: (?:product|board|vendor|manufacturer|version|family)(?: name)?)?|undefined|invalid|empty|all series|(?:system|base ?board|chassis) (?:product name|product|name|version|manufacturer?|vendor|serial number)|type\d.*|x\.x|0123456789|123456789\d*|[\s.\-_0x]*)$/i;
const COMPANY_SUFFIX = /[ ,]+(?:inc|corp|corporation|co|ltd|limited|gmbh|llc|computer|technology|international)\.?$/i;
const usualVendorName = nameTable(
  (): Names => ({
    lenovo: "Lenovo",
    asustek: "ASUS",
    "micro-star": "MSI",
    "hewlett-packard": "HP",
    gigabyte: "Gigabyte",
    "samsung electronics": "Samsung",
    toshiba: "Toshiba",
    fujitsu: "Fujitsu",
    huawei: "Huawei",
    innotek: "Oracle",
  }),
);

/** A firmware string, or empty if it is only a placeholder. */
export function meaningful(text: string): string {
  const trimmed = text.replace(/\0/g, "").trim();
  return PLACEHOLDER.test(trimmed) ? "" : trimmed;
}

export function vendorName(text: string): string {
  let name = meaningful(text);
  while (COMPANY_SUFFIX.test(name)) name = name.replace(COMPANY_SUFFIX, "");
  return usualVendorName(name.toLowerCase()) || name;
}

/** Vendor and model, without saying the vendor twice. */
export function productText(vendor: string, model: string): string {
  return model.toLowerCase().startsWith(vendor.toLowerCase()) ? model : phrase([vendor, model]);
}

/** `field` looks up an SMBIOS field by the name that Linux gives it. No row if the fields are empty or placeholders. */
export function machineFromFirmware(field: (name: string) => string): Row<"machine">[] {
  const vendor = vendorName(field("sys_vendor"));
  const product = meaningful(field("product_name"));
  // Lenovo keeps a part number as the name, and the name people know as the version.
  const known = vendor === "Lenovo" ? meaningful(field("product_version")) : "";
  if (known.length > 3) return [{ vendor, model: known }];
  if (product !== "") return [{ vendor, model: product }];
  const board = meaningful(field("board_name"));
  return board === "" ? [] : [{ vendor: vendorName(field("board_vendor")) || vendor, model: board }];
}
