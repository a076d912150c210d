import type { LinuxReadout } from "../core/context/probe.js";

/** The build gives this to the registry in place of the list itself, which a default run on Node then never reads. */
export function furtherReadouts(): LinuxReadout[] {
  const chunk: typeof import("../core/readouts/further.js") = require("../core/readouts/further.js");
  return chunk.furtherReadouts();
}
