import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, realpathSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { onPath } from "../../scripts/project.mjs";
import { laptop, launcher, newUser, node } from "../support/cli.js";
import { hasShell, openShell, PROMPT, SHELLS } from "../support/shells.js";
import { openTerminal } from "../support/terminal.js";

const PATIENT = { ".config/tsfetch/config.toml": "timeout_ms = 20000\n" };
const TSFETCH = `"${node}" "${launcher}"`;

/** The readouts in a file that a command is about to write. */
const written = (user, name) =>
  vi.waitFor(() => JSON.parse(user.read(name)).readouts, { timeout: 30_000, interval: 50 });

test.runIf(hasShell("tmux"))("each tmux pane names the terminal of its own client, and follows it", async () => {
  const user = newUser(PATIENT);
  const socket = user.path("tmux");
  const tmux = (...args) => spawnSync("tmux", ["-S", socket, ...args], { env: user.env, encoding: "utf8" }).stdout;
  onTestFinished(() => tmux("kill-server"));
  for (const session of ["one", "two"]) tmux("-f", "/dev/null", "new", "-d", "-s", session, "-c", user.home, "sh");
  // A terminal is known by its process's name, so a copy of sh stands in for each.
  const attach = (name, session) => {
    copyFileSync(realpathSync("/bin/sh"), user.path(name));
    openTerminal([user.path(name), "-c", `tmux -S "${socket}" attach -t ${session}; true`], { env: user.env });
  };
  attach("guake", "one");
  attach("tilda", "two");
  const clientOf = (session) => tmux("list-clients", "-t", session, "-F", "#{client_tty}").trim();
  await vi.waitFor(() => expect([clientOf("one"), clientOf("two")]).not.toContain(""), { timeout: 30_000 });

  const seenIn = async (session, file) => {
    tmux("send-keys", "-t", session, `${TSFETCH} --json --show terminal > ${file}`, "Enter");
    const { name, multiplexer } = (await written(user, file)).terminal;
    return `${name} (${multiplexer})`;
  };
  expect([await seenIn("one", "a"), await seenIn("two", "b")]).toEqual(["Guake (tmux)", "Tilda (tmux)"]);
  const [first, second] = [clientOf("one"), clientOf("two")];
  tmux("switch-client", "-c", first, "-t", "two");
  tmux("switch-client", "-c", second, "-t", "one");
  expect(await seenIn("one", "c")).toBe("Tilda (tmux)");
});

test.runIf(hasShell("screen"))("GNU screen is sent colours that it can show", async () => {
  const user = newUser({ "screens/.keep": "" });
  spawnSync("chmod", ["700", user.path("screens")]);
  const env = { ...user.env, LANG: "C.UTF-8", COLORTERM: "truecolor", SCREENDIR: user.path("screens") };
  const draw = `${TSFETCH} --from "${laptop}" --theme dracula --no-art; echo finished; read line`;
  const terminal = openTerminal([onPath("screen"), "-U", "-c", "/dev/null", "sh", "-c", draw], { env, rows: 50 });
  await terminal.waitFor("finished");
  const row = terminal.lines().findIndex((line) => line.includes("EndeavourOS"));
  const cell = terminal.emulator.buffer.active.getLine(row).getCell(terminal.lines()[row].indexOf("EndeavourOS"));
  terminal.type("\r");
  await terminal.exited;
  // The theme's light grey, as one of the 256 colours. Misread, its code turns into dim text on a basic colour.
  expect([Boolean(cell.isDim()), cell.isFgPalette(), cell.getFgColor() > 15]).toEqual([false, true, true]);
});

test.runIf(hasShell("zsh") && hasShell("bash"))(
  "the shell is the one typed in, past `bash -c` and a script",
  async () => {
    const user = newUser({
      ...PATIENT,
      ".zshrc": SHELLS.zsh.prompt,
      greet: `${TSFETCH} --json --show shell > out\ntrue\n`,
    });
    const terminal = openShell(user, "zsh");
    await terminal.waitFor(PROMPT);
    terminal.type("bash -c 'bash greet; true'\r");
    expect((await written(user, "out")).shell.name).toBe("zsh");
  },
);

test.runIf(hasShell("ksh"))("ksh has its version", async () => {
  const user = newUser(PATIENT);
  openShell(user, "ksh").type(`${TSFETCH} --json --show shell > out\r`);
  expect((await written(user, "out")).shell).toMatchObject({
    name: "ksh",
    version: expect.stringMatching(/^(93|R?\d)/),
  });
});

test.runIf(hasShell("bash") && existsSync("/usr/bin/setsid"))(
  "after 30 shells at once, the next has its version",
  async () => {
    const user = newUser();
    // Without its parents, so that the shell is this bash and not the one that runs the tests.
    const args = ["-f", "bash", "-c", `${TSFETCH} --json --show shell; true`];
    const start = async () =>
      JSON.parse((await promisify(execFile)("setsid", args, { env: user.env })).stdout).readouts.shell;
    const first = await Promise.all(Array.from({ length: 30 }, start));
    expect(first.map(({ name }) => name)).toEqual(first.map(() => "bash"));
    expect((await start()).version).toMatch(/^\d/);
  },
  120_000,
);
