import { type ChildProcess, spawn } from "node:child_process";
import { NESTED } from "./jobs.js";
import type { Answer } from "./probe.js";

export interface Child {
  /** What to call it in a reason. */
  name: string;
  /** The program's path is absolute. */
  argv: string[];
  /** In bytes. The output is cut there, and the child stopped. */
  limit: number;
  /** cmd.exe has its own rules of quoting. */
  verbatim: boolean;
}

const WINDOWS = process.platform === "win32";
// How long a pipe may stay open after its process has gone, before a grandchild is taken to be holding it.
const DRAIN_MS = 25;

export function childEnvironment(): NodeJS.ProcessEnv {
  if (WINDOWS) return { ...process.env, [NESTED]: "1", NoDefaultCurrentDirectoryInExePath: "1" };
  // An empty or relative entry would have a shell look in the working directory.
  const folders = (process.env.PATH ?? "").split(":").filter((folder) => folder.startsWith("/"));
  return { ...process.env, [NESTED]: "1", PATH: folders.join(":") || "/usr/bin:/bin" };
}

/** Runs a program with no input and no terminal. Undefined if the deadline came first. */
export function runChild({ name, argv, limit, verbatim }: Child, deadline: AbortSignal): Promise<Answer | undefined> {
  const [path = "", ...rest] = argv;
  const child = spawn(path, rest, {
    stdio: ["ignore", "pipe", "ignore"],
    env: childEnvironment(),
    detached: !WINDOWS,
    windowsHide: true,
    windowsVerbatimArguments: verbatim,
  });
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    let settled = false;
    let draining: NodeJS.Timeout | undefined;

    function end(answer: Answer | undefined, stop: boolean): void {
      if (settled) return;
      settled = true;
      clearTimeout(draining);
      deadline.removeEventListener("abort", onDeadline);
      if (stop) killTree(child);
      // A process stuck in the kernel outlives even SIGKILL, so nothing here waits for it.
      child.stdout?.destroy();
      child.unref();
      resolve(answer);
    }

    const output = (): Answer => ({ ok: true, text: Buffer.concat(chunks).toString("utf8", 0, limit) });
    const ending = () => (child.signalCode ? `was ended by ${child.signalCode}` : `exited with ${child.exitCode}`);
    const result = (): Answer => (child.exitCode === 0 ? output() : { ok: false, text: `${name} ${ending()}` });
    // One more turn of the event loop first, to take in whatever is already in the pipe.
    const giveUp = () => setImmediate(() => end(result(), true));
    const onDeadline = () => (draining === undefined ? end(undefined, true) : giveUp());

    deadline.addEventListener("abort", onDeadline);
    child.on("error", (error: NodeJS.ErrnoException) => {
      end({ ok: false, text: `${name} could not be started (${error.code})` }, false);
    });
    child.stdout?.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) end(output(), true);
    });
    child.on("exit", () => {
      if (!settled) draining = setTimeout(giveUp, DRAIN_MS);
    });
    child.on("close", () => end(result(), false));
  });
}

function killTree(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    if (!WINDOWS) process.kill(-child.pid, "SIGKILL");
    else if (child.exitCode === null) killWindowsTree(child);
  } catch {
    // It has gone already.
  }
}

/** Node's job object ends the child itself when tsfetch exits; taskkill is for what the child has started. */
function killWindowsTree(child: ChildProcess): void {
  const taskkill = `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\taskkill.exe`;
  spawn(taskkill, ["/pid", `${child.pid}`, "/t", "/f"], { stdio: "ignore", detached: true, windowsHide: true })
    .on("error", () => child.kill())
    .unref();
}
