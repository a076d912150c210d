import type { Context } from "../../context/context.js";
import type { Row } from "../../snapshot/row.js";
import { type Process, programName } from "../../system/process.js";
import { itemAt } from "../../text/strings.js";
import { shellVersion } from "./versions.js";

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
const WRAPPER_SHELLS = ["sh", "ash", "dash", "cmd"];
// Options that take the next word as their value, so that word is not a script. The first list is for bash, zsh and
// ksh.
const TAKE_VALUE = ["-o", "+o", "-O", "+O", "--rcfile", "--init-file", "--emulate", "--rc", "-rc", "-db", "-log"];
const FISH_TAKES_VALUE = ["-C", "--init-command", "-d", "--debug", "-o", "--debug-output", "-f", "--features", "-p"];
const NU_TAKES_VALUE = ["-e", "--execute", "--config", "--env-config", "--plugin-config", "--plugins", "-m", "-I"];

/** `zsh-5.9` and `bash-static` are zsh and bash. Empty for anything but a shell. */
export function shellName(program: string): string {
  if (SHELLS.includes(program)) return program;
  const dash = program.indexOf("-");
  const versioned = dash > 0 && (program.endsWith("-static") || !Number.isNaN(parseFloat(program.slice(dash + 1))));
  return versioned && SHELLS.includes(program.slice(0, dash)) ? program.slice(0, dash) : "";
}

/** False for a shell that was given a script or a command line to run. `argv` starts with the shell's name. */
function isInteractive(shell: string, argv: string[]): boolean {
  if (shell === "pwsh" || shell === "powershell") return isInteractivePowerShell(argv.slice(1));
  const takeValue = shell === "fish" ? FISH_TAKES_VALUE : shell === "nu" ? NU_TAKES_VALUE : TAKE_VALUE;
  for (let at = 1; at < argv.length; at++) {
    const word = itemAt(argv, at);
    if (takeValue.includes(word)) at++;
    else if (word === "-s") return true;
    else if (word.startsWith("--command") || !(word.startsWith("-") || word.startsWith("+"))) return false;
  }
  return true;
}

function isInteractivePowerShell(options: string[]): boolean {
  const line = ` ${options.join(" ")} `.toLowerCase();
  return line.includes(" -noe") || !/ --?(?:c|command|f|file|e|ec|encodedcommand) |\.ps1 /.test(line);
}

/**
 * The nearest interactive shell among the parent processes. If each of them only runs a script, the nearest of those.
 */
export function runningShell(chain: Process[], argumentsOf: (id: number) => string[]): Process | undefined {
  const shells = chain.filter((process) => shellName(process.name) !== "");
  if (shells.length < 2) return shells.find((process) => process.id > 0);
  const interactive = shells.find((process) => isInteractive(shellName(process.name), argumentsOf(process.id)));
  return (
    interactive ??
    shells.find((process) => !WRAPPER_SHELLS.includes(process.name)) ??
    shells.find((process) => process.id > 0)
  );
}

export function describeShell(context: Context, name: string, path: string): Row<"shell"> {
  return { name, version: shellVersion(context, name, shellName(programName(path)), path), path };
}

export function loginShell(context: Context, path: string): Row<"shell">[] {
  if (path === "") throw new Error("no shell is among the parent processes, and SHELL is not set");
  const name = programName(path);
  return [describeShell(context, shellName(name) || name, path)];
}
