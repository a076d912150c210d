import { quoteFish } from "../quote.js";
import { type CommandOutline, namesOf, type Scope, type ValueSource } from "./outline.js";

function offer({ kind, words }: ValueSource): string[] {
  const list = words.join(" ");
  if (kind === "files") return ["-F"];
  if (kind === "folders") return ["-a", "(__fish_complete_directories)"];
  if (kind === "themes") return ["-a", `${list} (__tsfetch_themes)`];
  if (kind === "list") return ["-a", `(__tsfetch_list ${list})`];
  return list === "" ? [] : ["-a", list];
}

export function fishCompletions({ scopes, valuedFlags }: CommandOutline): string {
  function rules({ path, commands, options, argument }: Scope): string[][] {
    const here = ["-n", `__tsfetch_in ${path}`.trim()];
    const flags = options.map((option) => {
      const values = valuedFlags.find(({ names }) => names.join() === namesOf(option).join())?.values;
      return [
        ...(path === "" ? [] : here),
        ...namesOf(option).flatMap((name) => (name.startsWith("--") ? ["-l", name.slice(2)] : ["-s", name.slice(1)])),
        ...(values ? [values.kind === "files" ? "-r" : "-x", ...offer(values)] : []),
        ...["-d", option.description],
      ];
    });
    return [
      ...flags,
      ...commands.map(({ name, description }) => [...here, "-a", name, "-d", description]),
      ...(offer(argument).length > 0 ? [[...here, ...offer(argument)]] : []),
    ];
  }

  return `function __tsfetch_in
    set -l scope ''
    set -l flag
    for each in (commandline -opc)[2..]
        if test -n "$flag"
            set flag
        else if contains -- $each ${valuedFlags.flatMap(({ names }) => names).join(" ")}
            set flag $each
        else if contains -- $scope/$each${scopes.map(({ path }) => path).join(" ")}
            set scope $scope/$each
        end
    end
    test "$scope" = "$argv"
end

function __tsfetch_word
    commandline -ct | string replace -r -- '^--\\w+=' ''
end

function __tsfetch_list
    set -l done (__tsfetch_word | string replace -r '[^,]*$' '')
    printf '%s\\n' "$done"$argv
end

function __tsfetch_themes
    set -l config ~/.config
    test -n "$XDG_CONFIG_HOME" && set config $XDG_CONFIG_HOME
    set -l files $config/{tsfetch,macchina}/themes/*.toml
    set -q files[1] && string replace -r -- '.*/(.*)\\.toml$' '$1' $files
    __tsfetch_word | string match -q '*/*' && __fish_complete_path (__tsfetch_word)
end

complete -c tsfetch -f
${scopes
  .flatMap(rules)
  .map((words) => `complete -c tsfetch ${words.map(quoteFish).join(" ")}\n`)
  .join("")}`;
}
