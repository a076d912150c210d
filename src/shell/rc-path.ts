import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { folderFromEnv, isAbsolute } from "../core/system/folders.js";
import { findProgram } from "../core/system/paths.js";
import type { System } from "../core/system/system.js";
import { FileProblem } from "../node/read-file.js";
import { home } from "../settings/files/paths.js";
import type { Shell } from "./snippets.js";

const PATIENCE_MS = 10_000;

/** The file that this user's interactive shell reads when it starts. */
export function rcPath(system: System, shell: Shell): string {
  const homePath = home(system);
  if (homePath === undefined) throw new FileProblem("there is no home folder: set HOME");
  const chosenConfig = folderFromEnv(system, "XDG_CONFIG_HOME");
  const config = chosenConfig ?? join(homePath, ".config");
  switch (shell) {
    case "bash":
      return bashPath(system, homePath);
    case "zsh": {
      // ZDOTDIR is usually set in .zshenv, and often not exported.
      const own = askForPath(system, "zsh", ["-c", 'print; print -r -- "$ZDOTDIR"']);
      return join(own ?? folderFromEnv(system, "ZDOTDIR") ?? homePath, ".zshrc");
    }
    case "fish":
      return join(config, "fish", "config.fish");
    case "powershell":
      return system.platform === "windows" ? windowsProfile(system, homePath) : join(config, "powershell", PROFILE);
    case "nu": {
      const macos = system.platform === "macos" ? join(homePath, "Library", "Application Support") : undefined;
      const windows = system.platform === "windows" ? folderFromEnv(system, "APPDATA") : undefined;
      return join(chosenConfig ?? macos ?? windows ?? config, "nushell", "config.nu");
    }
  }
}

/** Terminals on macOS start login shells, which read only the first of these that exists. */
function bashPath(system: System, homePath: string): string {
  if (system.platform !== "macos") return join(homePath, ".bashrc");
  const profiles = [".bash_profile", ".bash_login", ".profile"].map((name) => join(homePath, name));
  return profiles.find((path) => system.stat(path)) ?? join(homePath, ".bash_profile");
}

const PROFILE = "Microsoft.PowerShell_profile.ps1";

/** Only PowerShell knows where Documents is: OneDrive moves it. */
function windowsProfile(system: System, homePath: string): string {
  const question = ["-NoProfile", "-Command", "[Console]::OutputEncoding = [Text.UTF8Encoding]::new(); $PROFILE"];
  const answer = askForPath(system, "pwsh", question) ?? askForPath(system, "powershell", question);
  return answer ?? join(homePath, "Documents", "PowerShell", PROFILE);
}

/** The last line that a shell prints, if the shell is there and that is a path. */
function askForPath(system: System, shell: string, args: string[]): string | undefined {
  const program = findProgram(system, shell);
  if (program === undefined) return undefined;
  const { stdout } = spawnSync(program, args, { encoding: "utf8", stdio: "pipe", timeout: PATIENCE_MS });
  const answer = stdout?.split(/\r?\n/).at(-2) ?? "";
  return isAbsolute(answer) ? answer : undefined;
}
