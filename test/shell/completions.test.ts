import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { newUser } from "../support/cli.js";
import { addProgram, hasShell, openShell, PROMPT, SHELLS } from "../support/shells.js";

const LOAD = {
  bash: "source ~/completions\n",
  zsh: "autoload -Uz compinit; compinit -u\nsource ~/completions\n",
  fish: "set fish_autosuggestion_enabled 0\nsource ~/completions\n",
};

/** What is typed before Tab, and the arguments that tsfetch then gets. */
const CASES = [
  ["doc", "doctor"],
  ["--no-ar", "--no-art"],
  ["--theme gruv", "--theme|gruvbox"],
  ["--theme=gruv", "--theme=gruvbox"],
  ["-t later", "-t|later on"],
  ["-t ./pict", "-t|./picture.toml"],
  ["--logo fedo", "--logo|fedora"],
  ["--show cpu,upt", "--show|cpu,uptime"],
  ["--color true", "--color|truecolor"],
  ["--art pict", "--art|picture.toml"],
  ["themes us", "themes|use"],
  ["-t themes themes use drac", "-t|themes|themes|use|dracula"],
  ["themes new x --ext", "themes|new|x|--extends"],
  ["init fi", "init|fish"],
  ["init fish --unin", "init|fish|--uninstall"],
  ["-t zz", "-t|zz$(touch hit)"],
];

for (const [shell, load] of Object.entries(LOAD)) {
  describe.runIf(hasShell(shell))(shell, () => {
    test("Tab completes commands, flags, files, and the names of themes, logos and readouts", async () => {
      const user = newUser({ [SHELLS[shell].rc]: SHELLS[shell].prompt + load, "picture.toml": "" });
      user.write(".config/tsfetch/themes/zz$(touch hit).toml", "");
      user.write("completions", user.run(["completions", shell]).stdout);
      user.write(".config/tsfetch/themes/later on.toml", "");
      addProgram(user, "tsfetch", `IFS='|'; echo "$*" >> ~/runs; echo "run $(wc -l < ~/runs)."`);
      const terminal = openShell(user, shell, { rows: 100 });
      expect(await terminal.waitFor(PROMPT)).toBe(PROMPT);
      for (const [index, [typed]] of CASES.entries()) {
        terminal.type(`tsfetch ${typed}\t\r`);
        await terminal.waitFor(`run ${index + 1}.\n${PROMPT}`);
      }
      expect(user.read("runs").trimEnd().split("\n")).toEqual(CASES.map(([, completed]) => completed));
      expect(existsSync(user.path("hit"))).toBe(false);
    });
  });
}

test.runIf(hasShell("zsh"))("zsh also loads the script from its fpath, and completes at the first Tab", async () => {
  const user = newUser({ ".zshrc": `${SHELLS.zsh.prompt}fpath+=~/functions; autoload -Uz compinit; compinit -u\n` });
  user.write("functions/_tsfetch", user.run(["completions", "zsh"]).stdout);
  const terminal = openShell(user, "zsh");
  await terminal.waitFor(PROMPT);
  terminal.type("tsfetch --logo fedo\t");
  expect(await terminal.waitFor("fedora")).toBe(`${PROMPT} tsfetch --logo fedora`);
});

test("PowerShell's script names commands, flags, themes, logos, readouts and the user's own rows", () => {
  const user = newUser({ ".config/tsfetch/config.toml": '[[custom]]\nid = "branch"\ntext = "x"' });
  const { stdout } = user.run(["completions", "powershell"]);
  for (const name of ["doctor", "--no-art", "gruvbox", "fedora", "cpu_load", "branch"]) {
    expect(stdout).toContain(`'${name}'`);
  }
});
