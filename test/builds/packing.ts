import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../../scripts/project.mjs";
import { project } from "../support/cli.js";

// Those that `npm run` sets would point the inner npm at this checkout.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:config_(?:\w*prefix|global\w*|user_agent)|package|lifecycle)|^TSFETCH_NATIVE$/.test(name),
  ),
);

export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env: inherited, encoding: "utf8", stdio: "pipe" });

/** Returns all that was printed. It runs without a terminal, which would take the install's own line. */
export function runInstall(cwd, command, env = {}) {
  const { status, stdout, stderr } = spawnSync(onPath("setsid"), ["--wait", ...command], {
    cwd,
    env: { ...inherited, ...env },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** Of the files as they are now, committed or not. */
export function copyCheckout(folder) {
  const files = run(project, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name !== "" && existsSync(join(project, name)))) {
    cpSync(join(project, file), join(folder, file));
  }
  return folder;
}

export function repository(user) {
  const folder = copyCheckout(user.path("repository"));
  const git = (...args) => run(folder, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "-m", "Test");
  return `git+file://${folder}`;
}

/** A PATH that has only these programs. */
export function pathWith(user, ...names) {
  mkdirSync(user.path("only"));
  for (const name of names) symlinkSync(onPath(name), user.path(`only/${name}`));
  return user.path("only");
}
