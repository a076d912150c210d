// Builds a standalone executable in dist/bin from the bundles: for this platform, or with `windows` for that one.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { executablePath, root } from "./project.mjs";
import { cacheFolder, tool } from "./toolchain.mjs";

const { default: buildSea } = createRequire(import.meta.url)("@yao-pkg/pkg/lib-es5/sea.js");

const FOLDERS = { js: "dist/js", themes: "themes", ascii: "ascii", schema: "schema" };
const NOT_NEEDED = /^(?:launch|index)/;
// postject flips this once the code is inside.
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:1";

const [wanted, ...rest] = process.argv.slice(2);
if (rest.length > 0 || (wanted !== undefined && wanted !== "windows")) {
  console.error("usage: npm run build:binary [-- windows]");
  process.exit(2);
}
const isCross = wanted === "windows" && process.platform !== "win32";
if (isCross && parseInt(process.versions.node, 10) !== 20) {
  console.error("The Windows executable is Node 20, and must be prepared by the same major version.");
  process.exit(1);
}
const [platform, arch] = isCross ? ["win32", "x64"] : [process.platform, process.arch];
const output = executablePath(platform, arch);

const scratch = join(cacheFolder, "binary");
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });

// An executable cannot list its assets, so each folder's own name holds the names in it.
const assets = {};
for (const [name, folder] of Object.entries(FOLDERS)) {
  const files = readdirSync(join(root, folder)).filter((file) => name !== "js" || !NOT_NEEDED.test(file));
  assets[name] = join(scratch, name);
  writeFileSync(assets[name], files.join("\n"));
  for (const file of files) assets[`${name}/${file}`] = join(root, folder, file);
}

// pkg runs `node` and `npx postject` in a temporary folder. Inside the project, npx has nothing to download.
Object.assign(process.env, { TMPDIR: scratch, TEMP: scratch });
process.env.PATH = `${dirname(process.execPath)}${delimiter}${process.env.PATH}`;
const draft = join(scratch, "tsfetch");
await buildSea(join(root, "dist/js/launch-executable.cjs"), {
  nodePath: isCross ? tool("windows-node") : process.execPath,
  targets: [
    { platform: { darwin: "macos", win32: "win" }[platform] ?? platform, arch, nodeRange: "node", output: draft },
  ],
  signature: true,
  // Compiled code only suits the platform that made it. Either way, the first run caches the rest.
  seaConfig: { useCodeCache: !isCross, assets },
});
// pkg keeps quiet about a failure to inject.
if (!existsSync(draft) || !readFileSync(draft).includes(FUSE)) throw new Error("postject did not add the code to Node");
mkdirSync(dirname(output), { recursive: true });
renameSync(draft, output);
console.log(output);
