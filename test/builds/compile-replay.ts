import { join } from "node:path";
import { compile } from "../../scripts/compile.mjs";
import { cacheFolder } from "../../scripts/toolchain.mjs";

/** With this variable set, every Linux machine in test/probes is also put to the compiled probes. */
export default function compileReplay() {
  process.env.TSFETCH_TEST_REPLAY = join(cacheFolder, "replay");
  compile("test/builds/replay-program.ts", process.env.TSFETCH_TEST_REPLAY);
}
