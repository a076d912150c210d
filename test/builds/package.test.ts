import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { onPath } from "../../scripts/bench/measure.mjs";
import { isStatic } from "../../scripts/native/provide.mjs";
import { manifest, SHIPPED_ARCHES } from "../../scripts/project.mjs";
import { tool } from "../../scripts/toolchain.mjs";
import { awkward, laptop, newUser, project } from "../support/cli.js";
import { openShell, PROMPT, SHELLS } from "../support/shells.js";
import { expectNative, expectSameAsCheckout, isElf } from "./installed.js";
import { copyCheckout, pathWith, repository, run, runInstall } from "./packing.js";

const installed = (name) => join(project, "node_modules", ".bin", name);
const TOP = "global/lib/node_modules/tsfetch";
const COMMAND = "global/bin/tsfetch";
const OWN_PROGRAM = `dist/tsfetch-linux-${process.arch}`;
const ON_NODE = /^tsfetch will run on Node.*/gm;

const packed = fs.mkdtempSync(join(tmpdir(), "tsfetch-packed-"));
const tarball = join(packed, `tsfetch-${manifest.version}.tgz`);
beforeAll(() => {
  runInstall(project, ["npm", "pack", "--pack-destination", packed]);
  run(packed, "tar", "-xzf", tarball);
}, 900_000);
afterAll(() => fs.rmSync(packed, { recursive: true }));

function install(user, source, { npm = ["npm"], env = {} } = {}) {
  const where = ["--global", "--prefix", user.path("global"), "--foreground-scripts", "--no-audit"];
  return runInstall(user.home, [...npm, "install", ...where, source], env);
}

const output = (user, program, args, env) =>
  spawnSync(program, args, { cwd: user.home, env: { ...user.env, ...env }, encoding: "utf8" });

function expectDrawing(user, program, env = {}) {
  expect(output(user, program, ["--from", laptop], env)).toMatchObject(user.draw());
}

describe("the tarball", () => {
  test("is under 4 MB, and passes publint", () => {
    expect(fs.statSync(tarball).size).toBeLessThan(4_000_000);
    expect(run(project, installed("publint"), "run", tarball, "--strict")).toContain("All good");
    expect(fs.readFileSync(join(packed, "package/dist/NOTICES-native.txt"), "utf8")).toContain("Fabrice Bellard");
  });

  test.each(SHIPPED_ARCHES)("holds a static program for %s, with no path of this machine in it", (arch) => {
    const program = join(packed, `package/dist/tsfetch-linux-${arch}`);
    expect(isStatic(program)).toBe(true);
    const paths = [project.slice(0, -1), process.execPath, "node_modules/.cache"];
    expect(paths.filter((path) => fs.readFileSync(program).includes(path))).toEqual([]);
  });

  test.each([
    ["x64", 0x8664],
    ["arm64", 0xaa64],
  ])("holds the addon for Windows on %s", (arch, machine) => {
    const addon = fs.readFileSync(join(packed, `package/dist/win32-${arch}.node`));
    expect(addon.readUInt16LE(addon.readUInt32LE(0x3c) + 4)).toBe(machine);
    expect(addon.includes("napi_register_module_v1")).toBe(true);
  });

  test.runIf(onPath("qemu-aarch64"))("holds an arm64 program that prints what Node prints", () => {
    const user = newUser();
    const program = join(packed, "package/dist/tsfetch-linux-arm64");
    const uses = [
      ["--from", laptop, "--color", "truecolor", "--theme", "nord"],
      ["--from", laptop, "--color", "256", "--width", "50"],
      ["--show", "kernel,distribution"],
    ];
    for (const args of uses) {
      const { status, stdout } = output(user, process.execPath, [join(packed, "package/bin/tsfetch"), ...args]);
      const drawn = output(user, "qemu-aarch64", [program, ...args], { NODE_OPTIONS: "--no-such-option" });
      expect([status, drawn]).toMatchObject([0, { status, stdout }]);
    }
    const handedOver = output(user, "qemu-aarch64", [program, "--from", awkward]);
    expect(handedOver).toMatchObject(user.run(["--from", awkward]));
  });

  test("gets Windows shims that start Node", async () => {
    const user = newUser();
    const cmdShim = createRequire(fs.realpathSync(onPath("npm")))("cmd-shim");
    await cmdShim(join(packed, "package", manifest.bin.tsfetch), user.path("tsfetch"));
    expect(user.read("tsfetch.cmd")).toMatch(/SET "_prog=node".*"%_prog%" +"%dp0%\\.*\\bin\\tsfetch" %\*/s);
    expectDrawing(user, user.path("tsfetch"));
  });
});

test.each([
  ["the tarball", () => tarball],
  ["a git URL", repository],
])("installed globally from %s, it is whole, and is the native program", (_, source) => {
  const user = newUser();
  expect(install(user, source(user)).match(ON_NODE)).toBeNull();
  expectNative(user.path(COMMAND), user);
  expectSameAsCheckout(user.path(COMMAND), user, {});
  expect(user.read("global/share/man/man1/tsfetch.1")).toMatch(/^\.TH TSFETCH/);
  // Released rc blocks name these two.
  expectNative(user.path(`${TOP}/dist/tsfetch-native`), user);
  expect(run(user.home, process.execPath, `${TOP}/bin/tsfetch.cjs`, "--no-cache", "--version")).toMatch(/^tsfetch /);

  const body = 'console.log(write(box(markup("{red}hi")), { format: "plain" }), loadTheme("nord").name);';
  user.write("global/lib/use.mts", `import { box, loadTheme, markup, write } from "tsfetch";\n${body}`);
  user.write("global/lib/use.cts", user.read("global/lib/use.mts"));
  user.write("global/lib/wrong.mts", 'import { render } from "tsfetch";\nrender(1);');
  const compile = (...files) =>
    run(user.path("global/lib"), installed("tsc"), "--strict", "--module", "node16", ...files);
  compile("use.mts", "use.cts");
  expect(() => compile("wrong.mts")).toThrow(expect.objectContaining({ stdout: expect.stringContaining("Snapshot") }));
  for (const file of ["use.mjs", "use.cjs"]) {
    expect(run(user.path("global/lib"), process.execPath, file)).toBe("┌────┐\n│ hi │\n└────┘\n nord\n");
  }
});

test("the native program finds its JavaScript after a move, and a Node wherever there is one", () => {
  const user = newUser();
  install(user, tarball);
  fs.renameSync(user.path("global"), user.path("moved prefix"));
  const program = user.path("moved prefix/bin/tsfetch");
  const fakeNode = (folder) => fs.chmodSync(user.write(`${folder}/node`, `#!/bin/sh\necho ${folder}\n`), 0o755);
  const handOver = (PATH) => output(user, program, ["themes"], { PATH });

  fakeNode("relative");
  expect(handOver("relative:")).toMatchObject({ status: 127, stderr: expect.stringContaining("needs Node") });
  expectNative(program, user);
  expect(handOver("relative:").stdout).toContain("nord");
  fakeNode("switched");
  expect(handOver(`/nowhere:${user.path("switched")}`).stdout).toBe("switched\n");
  fakeNode("moved prefix/bin");
  expect(handOver(user.path("switched")).stdout).toBe("moved prefix/bin\n");
});

test("a new shell draws with the native program, shows its warnings, and draws still once it is damaged", async () => {
  const user = newUser({ ".bashrc": SHELLS.bash.prompt, "slip.toml": "colr = 1" });
  install(user, tarball);
  output(user, user.path(COMMAND), ["init", "bash", "--install", "--from", laptop, "--theme", "./slip.toml"]);
  const open = (env) => openShell({ ...user, env: { ...user.env, ...env } }, "bash").waitFor(PROMPT);
  const screen = await open({ PATH: "/nowhere" });
  expect(screen).toMatch(/colr.*user@laptop/s);
  expect(await open({ NODE_OPTIONS: "--no-such-option" })).toBe(screen);
  fs.truncateSync(user.path(`${TOP}/${OWN_PROGRAM}`), 500_000);
  expect(await open({})).toBe(screen);
  expect(run(user.home, process.execPath, `${TOP}/bin/tsfetch.cjs`, "--no-cache", "doctor")).toContain("does not run");
});

describe("where install scripts are forbidden, it works, and init writes the native program", () => {
  const programInBlock = (user) =>
    output(user, user.path(COMMAND), ["init", "bash"]).stdout.match(/\[ -s '?(.*?)'? \]/)[1];
  const withNode24 = () => ({ PATH: `${dirname(tool("node24"))}:${process.env.PATH}` });
  const pnpm = (user, ...flags) =>
    runInstall(user.home, [process.execPath, tool("pnpm"), "add", "--global", ...flags, tarball], {
      PNPM_HOME: user.path("global/bin"),
      PATH: `${user.path("global/bin")}:${process.env.PATH}`,
    });
  const bun = (user, args = [tarball]) =>
    runInstall(user.home, [tool("bun"), "add", "--global", ...args], { BUN_INSTALL: user.path("global") });

  test.each([
    ["npm 12", (user) => install(user, tarball, { npm: [tool("node24"), tool("npm12")], env: withNode24() })],
    ["pnpm", pnpm],
    ["bun", bun],
  ])("with %s", (_, installWith) => {
    const user = newUser();
    installWith(user);
    expectDrawing(user, user.path(COMMAND));
    expectNative(programInBlock(user), user);
  });

  test("and a git URL that bun left unbuilt builds at its first run", () => {
    const user = newUser();
    bun(user, [repository(user)]);
    const printed = runInstall(user.home, [user.path(COMMAND), "--no-cache", "--version"], { TSFETCH_NATIVE: "skip" });
    expect(printed).toContain("installed unbuilt");
    expectDrawing(user, user.path(COMMAND));
  });

  test("and bun's command is native once they are allowed", () => {
    const user = newUser();
    bun(user, ["--trust", tarball]);
    expectNative(user.path(COMMAND), user);
  });

  test("and pnpm's shim still works once they are allowed", () => {
    const user = newUser();
    pnpm(user, "--config.dangerously-allow-all-builds=true", "--config.side-effects-cache=false");
    // The install script makes this link.
    expectNative(join(dirname(programInBlock(user)), "tsfetch-native"), user);
    expectDrawing(user, user.path(COMMAND));
  });
});

describe("the install succeeds, says so in one line, and runs on Node", () => {
  test("from git with no compiler", () => {
    const user = newUser();
    const env = { PATH: pathWith(user, "node", "npm", "git", "sh", "sed", "basename", "uname"), CC: "" };
    expect(install(user, repository(user), { env }).match(ON_NODE)).toEqual([expect.stringContaining("no C compiler")]);
    expect(isElf(user.path(COMMAND))).toBe(false);
    expectDrawing(user, user.path(COMMAND));
  });

  test("in a checkout when scriptc cannot be fetched, unless it is for a release", () => {
    const user = newUser();
    const folder = copyCheckout(user.path("checkout"));
    const prepare = (env) => runInstall(folder, [process.execPath, "scripts/prepare.mjs"], env);
    prepare({ TSFETCH_NATIVE: "skip" });
    const { packages } = JSON.parse(user.read("checkout/node_modules/.package-lock.json"));
    const locked = JSON.parse(user.read("checkout/package-lock.json")).packages;
    expect(Object.keys(packages).length).toBeLessThan(70);
    expect(Object.keys(packages).filter((name) => packages[name].version !== locked[name]?.version)).toEqual([]);

    const offline = { npm_config_offline: "true", npm_config_cache: user.path("empty") };
    expect(prepare(offline).trim().split("\n")).toEqual([expect.stringMatching(/on Node.*could not fetch scriptc/)]);
    expect(() => prepare({ ...offline, TSFETCH_NATIVE: "require" })).toThrow("could not fetch scriptc");
    const started = output(user, process.execPath, [join(folder, "scripts/start.mjs"), "--from", laptop]);
    expect(started).toMatchObject(user.draw());
  });

  test("when the packed program cannot run here", () => {
    const user = newUser();
    fs.cpSync(join(packed, "package"), user.path("package"), { recursive: true });
    fs.truncateSync(user.path(`package/${OWN_PROGRAM}`), 500_000);
    run(user.home, "tar", "-czf", "damaged.tgz", "package");
    expect(install(user, "./damaged.tgz").match(ON_NODE)).toEqual([expect.stringContaining("does not run")]);
    expectDrawing(user, user.path(COMMAND));
  });
});
