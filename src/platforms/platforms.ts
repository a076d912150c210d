import type { Reader } from "../core/collect/collect.js";
import { BSD } from "./bsd/common.js";
import { FREEBSD } from "./bsd/freebsd.js";
import { OPENBSD } from "./bsd/openbsd.js";
import { MACOS } from "./macos/macos.js";
import type { Probes } from "./shared/portable.js";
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
