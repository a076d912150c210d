// V8 makes machine code of any function that has been busy for a moment. A warm run ends too soon to gain by it, and
// spends a tenth of its time on it. Only Node 20 can set V8's flags without loading a module that costs more than that.
import { nodeBinding } from "../../node/file-calls.js";

let setFlags: ((flags: string) => void) | undefined;

export function pauseBaselineCompiler(): void {
  if (!process.version.startsWith("v20.")) return;
  try {
    setFlags = (nodeBinding("v8") as typeof import("node:v8")).setFlagsFromString;
    // Unlike --no-sparkplug, a filter can be undone without knowing whether the compiler was on.
    setFlags("--sparkplug-filter=~");
  } catch {
    setFlags = undefined;
  }
}

/** Call before any code is loaded or saved: V8 refuses compiled code, Node's own too, that was made under other flags. */
export function resumeBaselineCompiler(): void {
  setFlags?.("--sparkplug-filter=*");
  setFlags = undefined;
}
