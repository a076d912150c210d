import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newUser, project } from "../support/cli.js";
import { expectSameAsCheckout } from "./installed.js";

// Those that `npm run` sets would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:config_(?:\w*prefix|global\w*)|package|lifecycle)/.test(name),
  ),
);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const installed = (name) => join(project, "node_modules", ".bin", name);

function pack(user) {
  const name = run(project, "npm", "pack", "--silent", "--pack-destination", user.home).trim();
  return user.path(name);
}

/** Of the files as they are now, committed or not. */
function repository(user) {
  const files = run(project, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name !== "" && existsSync(join(project, name)))) {
    cpSync(join(project, file), user.path(`repository/${file}`));
  }
  const git = (...args) => run(user.path("repository"), "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "-m", "Test");
  return `git+file://${user.path("repository")}`;
}

test("the tarball is under 1 MB, and passes publint", () => {
  const tarball = pack(newUser());
  expect(statSync(tarball).size).toBeLessThan(1_000_000);
  expect(run(project, installed("publint"), "run", tarball, "--strict")).toContain("All good");
});

test.each([
  ["the tarball", pack],
  ["a git URL", repository],
])("installed globally from %s, it is whole", (_, source) => {
  const user = newUser();
  run(user.home, "npm", "install", "--global", "--prefix", user.path("global"), source(user));
  expectSameAsCheckout(user.path("global/bin/tsfetch"), user, {});
  expect(readFileSync(user.path("global/share/man/man1/tsfetch.1"), "utf8")).toMatch(/^\.TH TSFETCH/);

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
