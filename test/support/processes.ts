import { existsSync, readFileSync } from "node:fs";

export function isRunning(id) {
  try {
    process.kill(Number(id), 0);
    // Where nothing reaps orphans, as in a container, a killed process stays as a zombie.
    return !(existsSync("/proc/self") && /\) Z /.test(readFileSync(`/proc/${Number(id)}/stat`, "utf8")));
  } catch {
    return false;
  }
}
