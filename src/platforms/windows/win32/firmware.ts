import { call } from "./addon.js";
import { allocate, dword } from "./bytes.js";

// "RSMB"
const RAW_SMBIOS = 0x52534d42;
const ENCLOSURE = 3;

export function firmwareType(): string {
  const type = dword();
  call("kernel32", "int GetFirmwareType(void *)", type);
  return ["", "BIOS", "UEFI"][type.readUInt32LE()] ?? "";
}

/** From RawSMBIOSData. Each structure has its type, its length and its fields, and then strings up to two NULs. */
export function readEnclosures(table: Buffer): { code: number; vendor: string; version: string }[] {
  const found = [];
  for (let at = 8; at + 4 <= table.length && table.readUInt8(at + 1) >= 4; ) {
    const start = at + table.readUInt8(at + 1);
    const end = table.indexOf("\0\0", start);
    if (end < 0) break;
    const text = (field: number) => table.toString("utf8", start, end).split("\0")[(table[at + field] ?? 0) - 1] ?? "";
    // The top bit says whether the case has a lock.
    if (table[at] === ENCLOSURE) found.push({ code: (table[at + 5] ?? 0) % 128, vendor: text(4), version: text(6) });
    at = end + 2;
  }
  return found;
}

export function enclosures(): ReturnType<typeof readEnclosures> {
  const prototype = "uint32 GetSystemFirmwareTable(uint32, uint32, void *, uint32)";
  const table = allocate(call("kernel32", prototype, RAW_SMBIOS, 0, null, 0));
  if (table.length > 0) call("kernel32", prototype, RAW_SMBIOS, 0, table, table.length);
  return readEnclosures(table);
}
