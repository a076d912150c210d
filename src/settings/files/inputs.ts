import { resolve } from "node:path";
import { type System, stamp } from "../../core/system/system.js";
import { decode } from "../../node/decode.js";
import { FileProblem, type Limit, readBounded, STANDARD_INPUT } from "../../node/read-file.js";
import type { Finding } from "./finding.js";

// On file systems that keep whole seconds, a second edit this soon could leave a file's stamp as it is.
const COARSEST_TIMESTAMP = 2000;

/** Settings read the machine only through this, so it knows all that a plan depends on, and all that was wrong. */
export class Inputs {
  readonly findings: Finding[] = [];
  readonly variables = new Map<string, string>();
  readonly stamps = new Map<string, string>();
  /** Says what was read that may differ next time without a stamp showing it. */
  volatile: string | undefined;
  /** The number of things that one was picked from at random, and which. */
  choices = 0;
  choice = -1;
  readonly system: System;

  constructor(
    /** The machine itself, for what is no input, such as the cache. */
    readonly unwatched: System,
    private readonly fixedChoice?: number,
  ) {
    const watching =
      <Rest extends unknown[], Result>(read: (path: string, ...rest: Rest) => Result) =>
      (path: string, ...rest: Rest): Result => {
        this.watch(path);
        return read(path, ...rest);
      };
    this.system = {
      ...unwatched,
      env: (name) => {
        const value = unwatched.env(name);
        this.variables.set(name, value ?? "");
        return value;
      },
      read: watching(unwatched.read),
      readBytes: watching(unwatched.readBytes),
      list: watching(unwatched.list),
      readLink: watching(unwatched.readLink),
      stat: watching(unwatched.stat),
    };
  }

  pick<Item>(items: Item[]): Item | undefined {
    this.choices = items.length;
    this.choice = this.fixedChoice ?? Math.floor(Math.random() * items.length);
    return items[this.choice];
  }

  exists(path: string): boolean {
    return this.system.stat(path) !== undefined;
  }

  /** A pipe is read only if the user named it on the command line: one named in a theme could hang the shell. */
  readBytes(path: string, fromCommandLine: boolean, limitFor?: (start: Buffer) => Limit): Buffer {
    const isStream = path === STANDARD_INPUT || this.system.stat(path)?.kind === "other";
    if (isStream || /^\/(?:dev|proc|sys)\//.test(path)) {
      this.volatile = `${path === STANDARD_INPUT ? "standard input" : path} may differ at each run`;
    }
    // These pass for files, but may block, or be the shell's own input.
    const isLive = /^\/(?:proc\/|dev\/(?:fd\/|stdin))/.test(resolve(path));
    if ((isStream || isLive) && !fromCommandLine && !/^\/dev\/(?:zero|null|u?random)$/.test(path)) {
      throw new FileProblem("it is a pipe or a device, not a file");
    }
    return readBounded(path, limitFor);
  }

  readText(path: string, fromCommandLine: boolean): string {
    return decode(this.readBytes(path, fromCommandLine));
  }

  private watch(path: string): void {
    // The kernel's files have stamps that change while their content does not.
    if (this.stamps.has(path) || path.startsWith("/proc/") || path.startsWith("/sys/")) return;
    this.stamps.set(path, stamp(this.unwatched, path));
    const changed = this.unwatched.stat(path)?.changed ?? 0;
    if (changed % 1000 === 0 && Math.abs(this.unwatched.now() - changed) < COARSEST_TIMESTAMP) {
      this.volatile = `${path} has only just been changed`;
    }
  }
}
