import { quotePosix } from "../quote.js";
import { type CommandOutline, type Completion, flagsOf, type ValueSource } from "./outline.js";

const described = (choices: Completion[]): string =>
  `(${choices.map(({ name, description }) => quotePosix(`${name}:${description}`)).join(" ")})`;
const offer = ({ kind, words }: ValueSource): string => `kind=${kind} names=(${words.join(" ")})`;

/** Works both as `_tsfetch` in a folder of `fpath` and when it is sourced. */
export function zshCompletions({ scopes, commandPaths, programFlags, valuedFlags }: CommandOutline): string {
  return `#compdef tsfetch

_tsfetch() {
  local scope= flag= kind= each
  local -a names subcommands flags expl
  for each in "\${(@)words[2,CURRENT-1]}"; do
    if [[ -n $flag ]]; then
      flag=
      continue
    fi
    case $each in ${valuedFlags.flatMap(({ names }) => names).join("|")}) flag=$each ;; esac
    case $scope/$each in ${commandPaths.join("|")}) scope=$scope/$each ;; esac
  done
  if [[ -z $flag && $PREFIX == --*=* ]]; then
    flag=\${PREFIX%%=*}
    compset -P 1 '*='
  fi
  case $flag:$scope in
${valuedFlags.map(({ names, values }) => `    ${names.map((name) => `${name}:*`).join("|")}) ${offer(values)} ;;`).join("\n")}
${scopes
  .map((scope) => {
    const flags = scope.path === "" ? "" : ` flags=${described(flagsOf(scope))}`;
    return `    :${scope.path}) ${offer(scope.argument)} subcommands=${described(scope.commands)}${flags} ;;`;
  })
  .join("\n")}
  esac
  if [[ -z $flag && $PREFIX == -* ]]; then
    flags+=${described(programFlags)}
    _describe -t options flag flags
    return
  fi
  [[ $kind == themes && $PREFIX == */* ]] && kind=files
  [[ $kind == themes ]] && names+=(\${XDG_CONFIG_HOME:-$HOME/.config}/{tsfetch,macchina}/themes/*.toml(N:t:r))
  case $kind in
    list) _values -s , readout $names ;;
    files) _files ;;
    folders) _files -/ ;;
    *) _describe -t commands command subcommands || _wanted values expl value compadd -a names ;;
  esac
}

if [[ $funcstack[1] == _tsfetch ]]; then _tsfetch "$@"; else compdef _tsfetch tsfetch; fi
`;
}
