import type { Readout } from "../snapshot/readout.js";
import type { Fields } from "../snapshot/snapshot.js";
import type { Context } from "./context.js";

/** Reads one readout's rows. When there is nothing to show, it throws an Error whose message says why. */
export type Probe = (context: Context) => Fields[];

/** A readout with its probe for Linux. Other platforms list theirs by id. */
export interface LinuxReadout extends Readout {
  linux: Probe;
}
