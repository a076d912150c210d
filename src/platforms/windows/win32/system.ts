// The registry, processors, page files and routes.
import { call } from "./addon.js";
import { allocate, chained, dword, filled, records, wideText } from "./bytes.js";

const HIVES: Record<string, number> = { HKCU: 0x80000001 | 0, HKLM: 0x80000002 | 0 };
const [STRINGS_AND_DWORDS, REG_DWORD] = [0x12, 4];
const [CORE, CACHE, PACKAGE, EVERY_RELATION] = [0, 2, 3, 0xffff];
const PAGE_FILE_INFORMATION = 18;
const PAGE_SIZE = 4096;

/** Some values of one key, as text. Those that are absent are left out. */
export function registry(key: string, ...names: string[]): Record<string, string> {
  const prototype = "int RegGetValueW(intptr_t, str16, str16, uint32, void *, void *, void *)";
  const [hive, path] = [HIVES[key.slice(0, 4)] ?? 0, key.slice(5)];
  const type = dword();
  return Object.fromEntries(
    names.flatMap((name) => {
      const data = filled(
        512,
        (buffer, size) => call("advapi32", prototype, hive, path, name, STRINGS_AND_DWORDS, type, buffer, size) === 0,
      );
      return data ? [[name, type.readUInt32LE() === REG_DWORD ? `${data.readUInt32LE()}` : wideText(data)]] : [];
    }),
  );
}

export function systemInformation(kind: number, guess: number): Buffer | undefined {
  const prototype = "int NtQuerySystemInformation(int, void *, uint32, void *)";
  return filled(guess, (buffer, size) => call("ntdll", prototype, kind, buffer, buffer.length, size) === 0);
}

/** From SYSTEM_PAGEFILE_INFORMATION records, in bytes. */
export function readPageFiles(bytes: Buffer): { used: number; total: number }[] {
  return chained(bytes, 0).map((file) => ({
    total: file.readUInt32LE(4) * PAGE_SIZE,
    used: file.readUInt32LE(8) * PAGE_SIZE,
  }));
}

export function pageFiles(): ReturnType<typeof readPageFiles> {
  const bytes = systemInformation(PAGE_FILE_INFORMATION, 16_384);
  if (bytes === undefined) throw new Error("Windows did not list the page files");
  return readPageFiles(bytes);
}

export interface Processors {
  sockets: number;
  cores: number;
  threads: number;
  /** `type` is a PROCESSOR_CACHE_TYPE. */
  caches: { level: number; type: number; size: number }[];
}

/** From SYSTEM_LOGICAL_PROCESSOR_INFORMATION_EX records, which cover every processor group. */
export function readProcessors(bytes: Buffer): Processors {
  const related = (relation: number) => chained(bytes, 4).filter((record) => record.readUInt32LE(0) === relation);
  const threadsOf = (core: Buffer) => core.readBigUInt64LE(32).toString(2).replaceAll("0", "").length;
  return {
    sockets: related(PACKAGE).length,
    cores: related(CORE).length,
    threads: related(CORE).reduce((count, core) => count + threadsOf(core), 0),
    caches: related(CACHE).map((cache) => ({
      level: cache.readUInt8(8),
      size: cache.readUInt32LE(12),
      type: cache.readUInt32LE(16),
    })),
  };
}

export function processors(): Processors {
  const prototype = "int GetLogicalProcessorInformationEx(int, void *, void *)";
  const bytes = filled(16_384, (buffer, size) => call("kernel32", prototype, EVERY_RELATION, buffer, size) !== 0);
  if (bytes === undefined) throw new Error("Windows did not list the processors");
  return readProcessors(bytes);
}

/** Of all processors since the boot, in milliseconds. */
export function processorTimes(): { idle: number; total: number } {
  const times = [allocate(8), allocate(8), allocate(8)];
  if (!call("kernel32", "int GetSystemTimes(void *, void *, void *)", ...times)) {
    throw new Error("Windows did not give the processors' times");
  }
  const [idle = 0, kernel = 0, user = 0] = times.map((time) => Number(time.readBigUInt64LE() / 10_000n));
  // The kernel's time includes the idle time.
  return { idle, total: kernel + user };
}

export function localeName(): string {
  const name = allocate(170);
  call("kernel32", "int GetUserDefaultLocaleName(void *, int)", name, name.length / 2);
  return wideText(name);
}

/** From a MIB_IPFORWARDTABLE and a MIB_IPADDRTABLE: the addresses that have a default route, the best first. */
export function readRoutedAddresses(routes: Buffer, addresses: Buffer): string[] {
  const rows = (table: Buffer, size: number) => records(table.subarray(4), size, table.readUInt32LE(0));
  return rows(routes, 56)
    .filter((route) => route.readBigUInt64LE(0) === 0n)
    .sort((a, b) => a.readUInt32LE(36) - b.readUInt32LE(36))
    .flatMap((route) => rows(addresses, 24).filter((row) => row.readUInt32LE(4) === route.readUInt32LE(16)))
    .map((row) => row.subarray(0, 4).join("."));
}

export function routedAddresses(): string[] {
  const [routes, addresses] = ["GetIpForwardTable", "GetIpAddrTable"].map((name) =>
    filled(8192, (buffer, size) => call("iphlpapi", `uint32 ${name}(void *, void *, int)`, buffer, size, 0) === 0),
  );
  return routes && addresses ? readRoutedAddresses(routes, addresses) : [];
}
