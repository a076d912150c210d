import { type CommandOutline, flagsOf, namesIn, type ValueSource } from "./outline.js";

const offer = ({ kind, words }: ValueSource, more: string[] = []): string =>
  `kind=${kind} words='${[...more, ...words].join(" ")}'`;

/** Needs neither the bash-completion package nor a bash newer than the 3.2 of macOS. */
export function bashCompletions({ scopes, commandPaths, programFlags, valuedFlags }: CommandOutline): string {
  return `_tsfetch() {
  local word=\${COMP_WORDS[COMP_CWORD]} scope= flag= kind= words= flags= done= each
  for each in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $flag ]]; then
      [[ $each == = ]] || flag=
      continue
    fi
    case $each in ${valuedFlags.flatMap(({ names }) => names).join("|")}) flag=$each ;; esac
    case $scope/$each in ${commandPaths.join("|")}) scope=$scope/$each ;; esac
  done
  [[ $word == = ]] && word=
  case $flag:$scope in
${valuedFlags.map(({ names, values }) => `    ${names.map((name) => `${name}:*`).join("|")}) ${offer(values)} ;;`).join("\n")}
${scopes
  .map((scope) => {
    const flags = scope.path === "" ? "" : ` flags='${namesIn(flagsOf(scope)).join(" ")}'`;
    return `    :${scope.path}) ${offer(scope.argument, namesIn(scope.commands))}${flags} ;;`;
  })
  .join("\n")}
  esac
  if [[ -z $flag && $word == -* ]]; then
    kind=words words="$flags ${namesIn(programFlags).join(" ")}"
  fi
  [[ $kind == themes && $word == */* ]] && kind=files
  [[ $kind == list && $word == *,* ]] && done=\${word%,*},

  COMPREPLY=()
  local IFS=' '
  for each in $words; do [[ $done$each == "$word"* ]] && COMPREPLY+=("$done$each"); done
  case $kind in
    themes)
      for each in "\${XDG_CONFIG_HOME:-$HOME/.config}"/{tsfetch,macchina}/themes/*.toml; do
        [[ -f $each ]] || continue
        each=\${each##*/}
        printf -v each %q "\${each%.toml}"
        [[ $each == "$word"* ]] && COMPREPLY+=("$each")
      done ;;
    list) compopt -o nospace 2>/dev/null ;;
    files) compopt -o default 2>/dev/null ;;
    folders) compopt -o dirnames 2>/dev/null ;;
  esac
  return 0
}
complete -F _tsfetch tsfetch
`;
}
