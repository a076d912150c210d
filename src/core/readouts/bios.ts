import { exists } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { meaningful, vendorName } from "../probes/known/firmware.js";
import { dmiField } from "../probes/linux/dmi.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase, withDetail } from "../text/strings.js";

export function bios(): LinuxReadout {
  return {
    id: "bios",
    label: "BIOS",
    description: "The firmware's maker, version and date",
    rows: "one",
    fields: { vendor: "text", version: "text", date: "text", type: "text", release: "text" },
    text: (fields) =>
      withDetail(phrase([textField(fields, "vendor"), textField(fields, "version")]), textField(fields, "date")),
    linux(context): Fields[] {
      const type = exists(context, "/sys/firmware/efi") ? "UEFI" : "BIOS";
      return biosRows((name) => dmiField(context, name), type);
    },
  };
}

export function biosRows(field: (name: string) => string, type: string): Fields[] {
  const vendor = vendorName(field("bios_vendor"));
  const version = meaningful(field("bios_version"));
  if (vendor === "" && version === "") throw new Error("the firmware does not name itself");
  // SMBIOS dates are month, day, year.
  const date = meaningful(field("bios_date")).replace(/^(\d\d)\/(\d\d)\/(\d{4})$/, "$3-$1-$2");
  return [{ vendor, version, date, type, release: meaningful(field("bios_release")) }];
}
