// Builds on `npm install` and `npm pack`, and mends `npm install --global GIT-URL`. For that, npm clones the repository
// and runs `npm install` in the clone, but forgets to turn `--global` off. So the clone gets no development packages,
// and the place where tsfetch is about to be unpacked becomes a link to a clone that is about to be deleted.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { manifest, root } from "./project.mjs";

const { npm_execpath: npm, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });

if (!existsSync(join(root, "node_modules", "esbuild"))) {
  node(npm, "ci", "--global=false", "--location=project", `--prefix=${root}`, "--include=dev", "--ignore-scripts");
}
node("scripts/build.mjs", "--types");

if (prefix && !isInnerInstall && basename(root).startsWith("git-clone")) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifest.name);
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync(root)) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
