// `npm start`: rebuilds whatever is older than the source, and then runs tsfetch from this checkout. It runs the native
// program if there is one that works, and otherwise the Node build.
import { spawnSync } from "node:child_process";
import { findCompiler } from "./native/compilers.mjs";
import { provide } from "./native/provide.mjs";
import { bundlesIdPath, isOfThisBuild, launcher, nativePath, root } from "./project.mjs";

const args = process.argv.slice(2);

function rebuildBundles() {
  console.error("tsfetch: the bundles are out of date; building them.");
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
}

/** Whether there is an up-to-date native program afterwards. */
async function rebuildNative() {
  if (process.env.TSFETCH_NATIVE === "skip" || findCompiler() === undefined) return false;
  console.error("tsfetch: building the native program, which takes about a minute. TSFETCH_NATIVE=skip runs on Node.");
  try {
    await provide(nativePath, process.arch);
    return true;
  } catch (error) {
    console.error(`${error.message.trimEnd()}\ntsfetch: the native program could not be built, so this runs on Node.`);
    return false;
  }
}

/** The first run of a command line is handed over to Node. So with no arguments, this trial also warms the real run. */
function nativeWorks() {
  const trial = spawnSync(nativePath, args.length === 0 ? [] : ["--no-cache", "--version"]);
  return trial.signal === null && trial.stdout?.length > 0;
}

if (!isOfThisBuild(bundlesIdPath)) rebuildBundles();
const isNative = (isOfThisBuild(nativePath) || (await rebuildNative())) && nativeWorks();
const [program, ...first] = isNative ? [nativePath] : [process.execPath, launcher];
process.exitCode = spawnSync(program, [...first, ...args], { stdio: "inherit" }).status ?? 1;
