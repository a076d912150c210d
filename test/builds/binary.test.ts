import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { archivePath, debPath, executablePath } from "../../scripts/project.mjs";
import { newUser, project } from "../support/cli.js";
import { hasShell, openShell, PROMPT, SHELLS } from "../support/shells.js";
import { openTerminal } from "../support/terminal.js";
import { expectNative, expectSameAsCheckout } from "./installed.js";

function copied(user) {
  const path = user.path(basename(executablePath()));
  copyFileSync(executablePath(), path);
  return path;
}

test("the executable is whole by itself, with no Node on PATH", () => {
  const user = newUser();
  const run = expectSameAsCheckout(copied(user), user, { PATH: user.path("nothing") });
  expect(run(["doctor"]).stdout).toContain(`theme      ${user.home}`);
  expect(run(["--internal-worker", JSON.stringify({ task: ["statfs", user.home] })]).stdout).toMatch(/^\d+ \d+ \d+$/);
});

test("it probes this machine", () => {
  const user = newUser();
  const args = ["--json", "--show", "memory,processes", "--no-config"];
  const { readouts } = JSON.parse(execFileSync(copied(user), args, { env: { ...process.env, ...user.env } }));
  expect(readouts.memory.used).toBeLessThan(readouts.memory.total);
  expect(readouts.processes.count).toBeGreaterThan(1);
});

test.runIf(hasShell("bash"))("it installs itself in an rc file", async () => {
  const user = newUser({ ".bashrc": SHELLS.bash.prompt });
  await openTerminal([copied(user), "init", "bash", "--install", "--show", "kernel"], { env: user.env }).exited;
  user.env.PATH = user.path("nothing");
  expect(await openShell(user, "bash").waitFor(PROMPT)).toContain("Kernel");
});

describe.runIf(process.platform === "linux")("with no Node on PATH", () => {
  beforeAll(() => void execFileSync(process.execPath, ["scripts/build-linux.mjs"], { cwd: project }), 600_000);

  test.each([
    ["the archive", (folder) => ["tar", "-xzf", archivePath, "--strip-components=1", `--one-top-level=${folder}/usr`]],
    ["the .deb", (folder) => ["dpkg-deb", "--extract", debPath, folder]],
  ])("%s is whole, and draws natively", async (_, unpack) => {
    const user = newUser({ ".bashrc": SHELLS.bash.prompt });
    const [unpacker, ...args] = unpack(user.home);
    execFileSync(unpacker, args);
    const env = { PATH: user.path("nothing") };
    expectNative(user.path("usr/bin/tsfetch"), user, env);
    const run = expectSameAsCheckout(user.path("usr/bin/tsfetch"), user, env);
    expect(run(["doctor"]).stdout).toMatch(/the native program.*the standalone executable/);

    expect(run(["init", "bash", "--install", "--show", "kernel"]).stdout).toMatch(/\[ -s \S+\/bin\/tsfetch \]/);
    expect(await openShell({ ...user, env: { ...user.env, ...env } }, "bash").waitFor(PROMPT)).toContain("Kernel");

    expect(`${gunzipSync(readFileSync(user.path("usr/share/man/man1/tsfetch.1.gz")))}`).toMatch(/^\.TH TSFETCH/);
    const completions = {
      bash: "bash-completion/completions/tsfetch",
      zsh: `zsh/${readdirSync(user.path("usr/share/zsh"))}/_tsfetch`,
      fish: "fish/vendor_completions.d/tsfetch.fish",
    };
    for (const [shell, path] of Object.entries(completions)) {
      expect(user.read(`usr/share/${path}`)).toBe(newUser().run(["completions", shell]).stdout);
    }
    expect(user.read("usr/share/doc/tsfetch/NOTICES-native.txt")).toMatch(/scriptc.*libregexp/s);
    expect(user.read("usr/share/doc/tsfetch/NOTICES-node.txt")).toContain("Node.js is licensed");
  });
});
