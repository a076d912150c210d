import * as os from "node:os";
import type { System } from "../system/system.js";

/** Quick facts that Node has and the System interface lacks. */
export function runNodeTask(_system: System, [task]: string[]): string {
  switch (task) {
    case "hostname":
      return os.hostname();
    case "release":
      return os.release();
    case "uptime":
      return `${os.uptime()}`;
    default:
      throw new Error(`there is no task ${task}`);
  }
}
