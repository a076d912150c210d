import { BSD } from "./bsd/common.js";
import { FREEBSD } from "./bsd/freebsd.js";
import { OPENBSD } from "./bsd/openbsd.js";
import type { Reader } from "./collect.js";
import { MACOS } from "./macos/macos.js";
import type { Probes } from "./portable.js";
import { WINDOWS } from "./windows/windows.js";

/** Every platform but Linux, whose probes are in the readouts themselves. */
export const PLATFORMS: Record<string, Probes> = { macos: MACOS, windows: WINDOWS, freebsd: FREEBSD, openbsd: OPENBSD };

export function readerFor(platform: string): Reader {
  const probes = PLATFORMS[platform] ?? BSD;
  return (readout, probe) => {
    const read = probes[readout.id];
    if (read !== undefined) return read(probe);
    throw new Error(readout.id === "distro" ? "this is not Linux: see os" : `not available on ${platform}`);
  };
}
