import type { Screen } from "../core/output/terminal.js";
import type { System } from "../core/system/system.js";

/** The process that a command runs in. */
export interface Host {
  system: System;
  screen: Screen;
  args: string[];
  /** Tells this build, installed here, from any other that shares the cache. */
  build: string;
  /** The program and arguments that start tsfetch again. */
  self: string[];
}
