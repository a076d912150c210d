import type { Context } from "../../context/context.js";
import { programVersion } from "../../context/jobs.js";
import type { Fields } from "../../snapshot/snapshot.js";
import { type Process, programName } from "../shared/process.js";

const SHELLS = [
  "sh",
  "ash",
  "dash",
  "bash",
  "rbash",
  "zsh",
  "fish",
  "ksh",
  "ksh93",
  "mksh",
  "oksh",
  "loksh",
  "pdksh",
  "csh",
  "tcsh",
  "yash",
  "nu",
  "elvish",
  "xonsh",
  "ion",
  "osh",
  "ysh",
  "murex",
  "pwsh",
  "powershell",
  "cmd",
];
// What npm, make and wrapper scripts put between the user's shell and a program.
const GO_BETWEENS = ["sh", "ash", "dash", "cmd"];
const HAS_VERSION_FLAG = ["bash", "zsh", "fish", "tcsh", "yash", "nu", "elvish", "pwsh", "osh", "ysh"];

/** `zsh-5.9` and `bash-static` are zsh and bash. Empty for anything but a shell. */
export function shellName(program: string): string {
  if (SHELLS.includes(program)) return program;
  const dash = program.indexOf("-");
  const versioned = dash > 0 && (program.endsWith("-static") || !Number.isNaN(parseFloat(program.slice(dash + 1))));
  return versioned && SHELLS.includes(program.slice(0, dash)) ? program.slice(0, dash) : "";
}

/** The nearest shell that is not merely running a command line or a script for something else. */
export function runningShell(chain: Process[], argumentsOf: (id: number) => string[]): Process | undefined {
  const shells = chain.filter((process) => shellName(process.name) !== "");
  const runsScript = (process: Process): boolean =>
    argumentsOf(process.id).some((argument, index) => index > 0 && !argument.startsWith("-"));
  const chosen = shells.find((process) => !GO_BETWEENS.includes(process.name) || !runsScript(process));
  return chosen ?? shells.find((process) => process.id > 0);
}

export function describeShell(context: Context, name: string, path: string): Fields {
  // The file decides, not the process's name: any script can call itself bash.
  const known = HAS_VERSION_FLAG.includes(name) && path.startsWith("/") && shellName(programName(path)) === name;
  return { name, version: known ? programVersion(context, path, "--version") : "", path };
}

export function loginShell(context: Context, path: string): Fields[] {
  if (path === "") throw new Error("no shell is among the parent processes, and SHELL is not set");
  const name = programName(path);
  return [describeShell(context, shellName(name) || name, path)];
}
