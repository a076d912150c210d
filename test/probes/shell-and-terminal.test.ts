import { describe, expect, test } from "vitest";
import { machine, processes } from "./machine.js";

const PTS = 136 << 8;
const startedBy = (line, options = {}, more = {}) =>
  machine({ ...processes(line), ...more }, { parentProcessId: 99 + line.length, ...options });

test("the shell and the terminal are found through wrappers, whatever SHELL says", () => {
  const line = [
    ".kitty-wrapped",
    "-zsh",
    "chezmoi",
    "fish",
    "npm exec tsfetch",
    { name: "sh", args: ["sh", "-c", "tsfetch"] },
    "node",
  ];
  const pc = startedBy(line, { env: { SHELL: "/bin/zsh" } });
  expect([pc.text("shell"), pc.text("terminal")]).toEqual(["fish", "kitty"]);
  expect(pc.text("shell", { currentShell: false })).toBe("zsh");
});

describe("the shell", () => {
  const commands = { "bash --version": "GNU bash, version 5.2.15(1)-release\nCopyright 2022\n" };

  test("is sh when that is what the user types in", () => {
    expect(startedBy(["xterm", "bash", "sh"]).text("shell")).toBe("sh");
  });

  test("has its version asked once, and again after an upgrade", () => {
    const pc = startedBy([{ name: "bash", exe: "/usr/bin/bash (deleted)" }], { commands });
    expect(pc.fields("shell")).toEqual({ name: "bash", version: "5.2.15", path: "/usr/bin/bash" });
    pc.collect(["shell"]);
    expect(pc.started).toEqual(["bash --version"]);
    pc.write("/usr/bin/bash", "a newer program");
    pc.collect(["shell"]);
    expect(pc.started).toHaveLength(2);
  });

  test("keeps its row when its version cannot be had", () => {
    expect(startedBy([{ name: "zsh", exe: "/bin/zsh" }]).text("shell")).toBe("zsh");
  });

  test("is never an unknown parent, which is never run, even if it calls itself bash", () => {
    const line = [
      { name: "mystery", exe: "/opt/mystery" },
      { name: "bash", exe: "/opt/impostor", tty: PTS },
    ];
    const pc = startedBy(line, { commands });
    pc.collect(["shell", "terminal"]);
    expect(pc.started).toEqual([]);
    const unknown = startedBy([line[0]], { env: { SHELL: "/opt/mystery" } });
    expect([unknown.text("shell"), unknown.started]).toEqual(["mystery", []]);
  });
});

describe("the terminal", () => {
  const on = (tty, ...names) => names.map((name) => ({ name, tty }));

  test.each([
    ["bash inside bash", ["gnome-terminal-server", "bash", "bash"], {}, "GNOME Terminal"],
    ["sudo su", ["alacritty", ...on(PTS, "zsh", "sudo"), ...on(PTS + 1, "sudo", "su", "bash")], {}, "Alacritty"],
    ["screen", ["konsole", "bash", "screen", "screen", "bash"], {}, "Konsole (screen)"],
    ["a detached screen", ["systemd", "screen", ...on(PTS, "bash")], {}, "screen"],
    [
      "tmux with no client in sight",
      ["systemd", "tmux: server", "bash"],
      { TERM_PROGRAM: "tmux", TERM_PROGRAM_VERSION: "3.4" },
      "tmux 3.4",
    ],
    [
      "tmux started in kitty",
      ["systemd", "tmux: server", "bash"],
      { TERM_PROGRAM: "tmux", KITTY_WINDOW_ID: "1" },
      "kitty (tmux)",
    ],
    ["ssh", ["systemd", "sshd", "sshd-session", ...on(PTS, "bash")], {}, "SSH"],
    ["ssh from kitty", ["sshd", "bash"], { TERM: "xterm-kitty" }, "kitty (SSH)"],
    ["WSL", ["init", "SessionLeader", "Relay(12)", ...on(PTS, "bash")], { WT_SESSION: "1" }, "Windows Terminal"],
    ["WSL with nothing to go by", ["init", "SessionLeader", "Relay(12)", ...on(PTS, "bash")], {}, ""],
    ["a terminal started from another", ["kitty", "zsh", "foot", "zsh"], { KITTY_WINDOW_ID: "1" }, "foot"],
    [
      "an editor's terminal",
      ["node", "zsh"],
      { TERM_PROGRAM: "vscode", TERM_PROGRAM_VERSION: "1.95.0" },
      "VS Code 1.95.0",
    ],
    ["an unknown emulator", ["systemd", "newterm", ...on(PTS, "zsh", "make")], {}, "newterm"],
    ["the console", ["systemd", ...on((4 << 8) + 2, "login", "bash")], {}, "tty2"],
    ["cron", ["systemd", "cron", "sh"], {}, ""],
    ["a script's pseudo-terminal", ["systemd", "python3", ...on(PTS, "bash")], {}, ""],
  ])("under %s", (_, line, env, text) => {
    expect(startedBy(line, { env }).text("terminal")).toBe(text);
  });

  test("under tmux is the one that its client is in now", () => {
    const client = processes(["wezterm-gui", "zsh", "tmux: client"], 300);
    const pc = startedBy(["systemd", "tmux: server", "bash"], { env: { KITTY_WINDOW_ID: "1" } }, client);
    expect(pc.fields("terminal")).toEqual({ name: "WezTerm", multiplexer: "tmux", process: "wezterm-gui" });
  });

  test("is found past a process with brackets and spaces in its name", () => {
    expect(startedBy(["xterm", "a) S 1 (b", "bash"]).text("terminal")).toBe("xterm");
  });
});

test("processes are the numbered folders of /proc", () => {
  expect(startedBy(["init", "bash"], {}, { "/proc/uptime": "1" }).text("processes")).toBe("2");
});
