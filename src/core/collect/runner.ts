import type { ChildProcess } from "node:child_process";
import type { System } from "../system/system.js";

/** The little that Node and the native program do differently when they run jobs. */
export interface Runner {
  /** The program and arguments that start tsfetch again; empty if nothing may. */
  self: string[];
  /**
   * Starts a program with no input and no terminal, and its output on a pipe. It is in a process group of its own, where
   * Ctrl-C does not reach it, so until it is released a signal that ends tsfetch kills it too.
   */
  start(argv: string[], isCommandLine: boolean): ChildProcess;
  /** Stops minding a child. `kill` ends it with all that it has started. */
  release(child: ChildProcess, kill: boolean): void;
  /** A quick fact that the System interface lacks. */
  task(system: System, argv: string[]): string;
}
