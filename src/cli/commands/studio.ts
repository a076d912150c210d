import { UsageError } from "../../settings/finding.js";
import type { Flags } from "../flags.js";
import type { Host } from "../host.js";

export async function studio(host: Host, _flags: Flags, _theme: string | undefined): Promise<void> {
  if (!host.screen.isTerminal || !process.stdin.isTTY) {
    throw new UsageError("the studio needs a terminal; tsfetch themes --preview works without one");
  }
  const { runStudio }: typeof import("../../studio/studio.js") = require("../../studio/studio.js");
  await runStudio();
}
