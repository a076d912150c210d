// Builds a standalone executable in dist/bin from the bundles: for this platform, or with `windows` for that one.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "postject";
import { withoutCertificate } from "./build/certificate.mjs";
import { provideAddon } from "./build/win32-addon.mjs";
import { executablePath, root } from "./project.mjs";
import { cacheFolder, tool } from "./toolchain.mjs";

const FOLDERS = { js: "dist/js", themes: "themes", ascii: "ascii", schema: "schema" };
const NOT_NEEDED = /^(?:launch|index)/;
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

const [wanted, ...rest] = process.argv.slice(2);
if (rest.length > 0 || (wanted !== undefined && wanted !== "windows")) {
  console.error("usage: npm run build:binary [-- windows]");
  process.exit(2);
}
const isCross = wanted === "windows" && process.platform !== "win32";
const [platform, arch] = isCross ? ["win32", "x64"] : [process.platform, process.arch];
const output = executablePath(platform, arch);

const scratch = join(cacheFolder, "binary");
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });

function listAssets() {
  const assets = {};
  // An executable cannot list its assets, so each folder's own name holds the names in it.
  for (const [name, folder] of Object.entries(FOLDERS)) {
    const files = readdirSync(join(root, folder)).filter((file) => name !== "js" || !NOT_NEEDED.test(file));
    assets[name] = join(scratch, name);
    writeFileSync(assets[name], files.join("\n"));
    for (const file of files) assets[`${name}/${file}`] = join(root, folder, file);
  }
  if (platform === "win32") assets[`win32-${arch}.node`] = provideAddon(arch);
  return assets;
}

/** The code and assets, in the form that only the same major version of Node reads. */
function prepareBlob() {
  const [config, blob] = [join(scratch, "sea.json"), join(scratch, "sea.blob")];
  const settings = {
    // Relative, since the executable records it.
    main: "dist/js/launch-executable.cjs",
    output: blob,
    disableExperimentalSEAWarning: true,
    // Compiled code only suits the platform that made it. Either way, the first run caches the rest.
    useCodeCache: !isCross,
    assets: listAssets(),
  };
  writeFileSync(config, JSON.stringify(settings));
  const node = isCross && parseInt(process.versions.node, 10) !== 20 ? tool("node20") : process.execPath;
  execFileSync(node, ["--experimental-sea-config", config], { cwd: root, stdio: "pipe" });
  return readFileSync(blob);
}

const draft = join(scratch, "tsfetch");
const node = readFileSync(isCross ? tool("windows-node") : process.execPath);
writeFileSync(draft, platform === "win32" ? withoutCertificate(node) : node);
chmodSync(draft, 0o755);
await inject(draft, "NODE_SEA_BLOB", prepareBlob(), { sentinelFuse: FUSE, machoSegmentName: "NODE_SEA" });
if (platform === "darwin") {
  // Apple silicon kills a program with no valid signature. Node's own is replaced, not removed first: on macOS 26,
  // removing it can leave a file that crashes when it is loaded.
  execFileSync("codesign", ["--force", "--sign", "-", draft], { stdio: "inherit" });
  execFileSync("codesign", ["--verify", "--strict", draft], { stdio: "inherit" });
}
mkdirSync(dirname(output), { recursive: true });
renameSync(draft, output);
console.log(output);
