import { join } from "node:path";
import { compile } from "../../scripts/native/compile.mjs";
import { translate } from "../../scripts/native/translate.mjs";
import { cacheFolder } from "../../scripts/toolchain.mjs";

/** With this variable set, every Linux machine in test/probes is also put to the compiled probes. */
export default async function compileReplay() {
  process.env.TSFETCH_TEST_REPLAY = join(cacheFolder, "replay");
  await compile(translate("test/builds/replay-program.ts"), process.env.TSFETCH_TEST_REPLAY);
}
