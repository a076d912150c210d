// The man page, from the command definitions.
import { Command } from "commander";
import { loadSource } from "../load-source.mjs";
import { manifest } from "../project.mjs";

const { defineProgram, EXAMPLES } = loadSource("cli/program.ts");

const SECTIONS = {
  FILES: [
    ["~/.config/tsfetch/config.toml", "the config; without it, macchina's is used"],
    ["~/.config/tsfetch/themes/", "your own themes"],
    ["~/.cache/tsfetch/", "the cache, which is safe to delete"],
  ],
  ENVIRONMENT: [
    ["TSFETCH_THEME", "the theme, unless --theme is given"],
    ["NO_COLOR, FORCE_COLOR", "turn colour off or on, unless --color is given"],
    ["COLUMNS", "the width, where the output is not a terminal"],
    ["XDG_CONFIG_HOME, XDG_CACHE_HOME", "stand for ~/.config and ~/.cache"],
    ["TSFETCH_DEBUG", "set to 1, shows a stack trace if tsfetch itself fails"],
  ],
  "EXIT STATUS": [
    ["0", "drawn, perhaps with a warning"],
    ["1", "a theme, config, art file or snapshot could not be used"],
    ["2", "bad usage"],
  ],
};

const roff = (text) =>
  text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("~", "\\(ti").replace(/^[.']/, "\\&$&");
const item = ([term, meaning]) => `.TP\n\\fB${roff(term)}\\fR\n${roff(meaning)}`;
const withChoices = (text, choices) => (choices ? `${text}: ${choices.join(", ")}` : text);
const optionItem = (option) => item([option.flags, withChoices(option.description, option.argChoices)]);

function commandItems(command, path) {
  const usage = command.registeredArguments.map((argument) => {
    const name = argument.argChoices?.join("|") ?? `${argument.name()}${argument.variadic ? "..." : ""}`;
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  const name = `${path} ${command.name()}`;
  const options = command.options.length > 0 ? [".RS", ...command.options.map(optionItem), ".RE"] : [];
  const below = command.commands.flatMap((each) => commandItems(each, name));
  return [item([[name, ...usage].join(" "), command.description()]), ...options, ...below];
}

export function manPage() {
  const program = defineProgram(new Command());
  const options = program.createHelp().visibleOptions(program);
  const headingOf = (option) => (option.helpGroupHeading ?? "Information:").replace(":", "");
  const lines = [
    `.TH TSFETCH 1 "" "tsfetch ${manifest.version}" "User Commands"`,
    ".nh\n.ad l",
    ".SH NAME\ntsfetch \\- show system information beside your own art",
    ".SH SYNOPSIS\n\\fBtsfetch\\fR [\\fIoptions\\fR] [\\fIcommand\\fR]",
    ".SH DESCRIPTION",
    "Without a command, tsfetch draws a theme's art beside readouts of this machine, fitted to the terminal.",
    "A theme is one TOML file; \\fBtsfetch themes new\\fR writes a commented one to start from.",
    ".SH COMMANDS",
    ...program.commands.flatMap((command) => commandItems(command, "tsfetch")),
    ".SH OPTIONS",
    ...[...new Set(options.map(headingOf))].flatMap((heading) => [
      `.SS ${heading}`,
      ...options.filter((option) => headingOf(option) === heading).map(optionItem),
    ]),
    ...Object.entries({ EXAMPLES, ...SECTIONS }).flatMap(([title, items]) => [`.SH "${title}"`, ...items.map(item)]),
  ];
  return ["docs/tsfetch.1", `${lines.join("\n")}\n`];
}
