import { quoteFish, quoteNu, quotePosix, quotePowerShell } from "./quote.js";

export const SHELLS = ["bash", "zsh", "fish", "powershell", "nu"] as const;
export type Shell = (typeof SHELLS)[number];

/** The ways to start tsfetch, which a snippet tries in this order with the `tsfetch` on PATH between them. */
export interface Launch {
  native: string | undefined;
  /** A program, and perhaps its script. PATH may not be set up yet where the snippet runs, as above an instant prompt. */
  installed: string[];
  flags: string[];
}

interface Dialect {
  quote(text: string): string;
  /** Starts the block that runs once, in an interactive shell on a terminal. */
  opening: string[];
  exists(quotedPath: string): string;
  and: string;
  isOnPath: string;
  branch(condition: string, command: string, isFirst: boolean): string;
  /** A failure must not reach the prompt's status, or end a shell that has `set -e`. */
  closing: string[];
}

/** Plain sh, since a login bash may be given it in ~/.profile. `variable` holds the text of `-c`. */
function posix(variable: string): Dialect {
  return {
    quote: quotePosix,
    opening: [
      `if [ "\${-#*i}" != "$-" ] && [ -t 1 ] && [ -z "\${${variable}-}\${_tsfetch_shown-}" ]; then`,
      "  _tsfetch_shown=1",
    ],
    exists: (path) => `[ -f ${path} ]`,
    and: " && ",
    isOnPath: "command -v tsfetch >/dev/null",
    branch: (condition, command, isFirst) => `${isFirst ? "if" : "elif"} ${condition}; then ${command}`,
    closing: ["  fi || :", "fi"],
  };
}

const DIALECTS: Record<Shell, Dialect> = {
  bash: posix("BASH_EXECUTION_STRING"),
  zsh: posix("ZSH_EXECUTION_STRING"),
  fish: {
    quote: quoteFish,
    opening: ["if status is-interactive && test -t 1 && not set -q _tsfetch_shown", "  set -g _tsfetch_shown 1"],
    exists: (path) => `test -f ${path}`,
    and: " && ",
    isOnPath: "command -q tsfetch",
    branch: (condition, command, isFirst) => `${isFirst ? "if" : "else if"} ${condition}; ${command}`,
    closing: ["  end || true", "end"],
  },
  powershell: {
    quote: quotePowerShell,
    opening: [
      "if (-not [Console]::IsOutputRedirected -and -not (Test-Path variable:global:_tsfetch_shown) -and",
      // PowerShell has no flag for being interactive. It is, unless it was given something to run and no -NoExit.
      "    ([Environment]::GetCommandLineArgs() -match '^-noe' -or",
      "     -not ([Environment]::GetCommandLineArgs() -match '^-(c|com\\w*|f|file|ec?|enc\\w*|noni\\w*)$|\\.ps1$'))) {",
      "  $global:_tsfetch_shown = $true",
    ],
    exists: (path) => `(Test-Path -LiteralPath ${path})`,
    and: " -and ",
    isOnPath: "Get-Command tsfetch -ErrorAction Ignore",
    branch: (condition, command, isFirst) => `${isFirst ? "if" : "elseif"} (${condition}) { & ${command} }`,
    closing: ["}"],
  },
  nu: {
    quote: quoteNu,
    opening: ["if $nu.is-interactive and (is-terminal --stdout) {"],
    exists: (path) => `(${path} | path exists)`,
    and: " and ",
    isOnPath: "(which tsfetch | is-not-empty)",
    branch: (condition, command, isFirst) => `${isFirst ? "if" : "} else if"} ${condition} { try { ^${command} }`,
    closing: ["  }", "}"],
  },
};

export function snippet(shell: Shell, { native, installed, flags }: Launch): string[] {
  const dialect = DIALECTS[shell];
  const withFlags = (words: string[]): string => [...words, ...flags.map(dialect.quote)].join(" ");
  const byPath = (paths: string[]): [string, string] => {
    const quoted = paths.map(dialect.quote);
    return [quoted.map(dialect.exists).join(dialect.and), withFlags(quoted)];
  };
  const ways: [condition: string, command: string][] = [
    ...(native === undefined ? [] : [byPath([native])]),
    [dialect.isOnPath, withFlags(["tsfetch"])],
    byPath(installed),
  ];
  const branches = ways.map(([condition, command], index) => `  ${dialect.branch(condition, command, index === 0)}`);
  return [...dialect.opening, ...branches, ...dialect.closing];
}
