import * as os from "node:os";
import type { System } from "../system/system.js";
import type { Reader } from "./collect.js";

export function platformFor(system: System): { host: string; boot: string; read: Reader } {
  const read: Reader = () => {
    throw new Error(`not available on ${system.platform}`);
  };
  return { host: os.hostname(), boot: "", read };
}
