// Installs tsfetch for a test's user, in the prefix ~/global, and checks what is there.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { tool } from "../../scripts/toolchain.mjs";
import { laptop, project } from "../support/cli.js";
import { expectNative, expectSameAsCheckout } from "./installed.js";
import { run, runInstall } from "./packing.js";

export const TOP = "global/lib/node_modules/tsfetch";
export const COMMAND = "global/bin/tsfetch";
export const ON_NODE = /^tsfetch will run on Node.*/gm;

export const devTool = (name) => join(project, "node_modules", ".bin", name);

export function install(user, source, { npm = ["npm"], env = {} } = {}) {
  const where = ["--global", "--prefix", user.path("global"), "--foreground-scripts", "--no-audit"];
  return runInstall(user.home, [...npm, "install", ...where, source], env);
}

/** The options for `install` that use npm 12, which needs a newer Node. */
export const npm12 = (flags = [], env = {}) => ({
  npm: [tool("node24"), tool("npm12"), ...flags],
  env: { PATH: `${dirname(tool("node24"))}:${process.env.PATH}`, ...env },
});

export const bun = (user, ...args) =>
  runInstall(user.home, [tool("bun"), "add", "--global", ...args], { BUN_INSTALL: user.path("global") });

export const output = (user, program, args, env) =>
  spawnSync(program, args, { cwd: user.home, env: { ...user.env, ...env }, encoding: "utf8" });

export function expectDrawing(user, program) {
  expect(output(user, program, ["--from", laptop])).toMatchObject(user.draw());
}

export function expectWholeAndNative(user) {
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
    run(user.path("global/lib"), devTool("tsc"), "--strict", "--module", "node16", ...files);
  compile("use.mts", "use.cts");
  expect(() => compile("wrong.mts")).toThrow(expect.objectContaining({ stdout: expect.stringContaining("Snapshot") }));
  for (const file of ["use.mjs", "use.cjs"]) {
    expect(run(user.path("global/lib"), process.execPath, file)).toBe("┌────┐\n│ hi │\n└────┘\n nord\n");
  }
}
