import { join } from "node:path";
import { compile } from "../../scripts/native/compile.mjs";
import { translate } from "../../scripts/native/translate.mjs";
import { root } from "../../scripts/project.mjs";
import { cacheFolder } from "../../scripts/toolchain.mjs";

/**
 * Builds two programs under ASan and UBSan. The native tests then run the first, and every Linux machine in test/probes
 * is also put to the compiled probes of the second.
 */
export default async function compileSanitized() {
  process.env.TSFETCH_TEST_NATIVE = join(root, "dist", "tsfetch-sanitized");
  process.env.TSFETCH_TEST_REPLAY = join(cacheFolder, "replay");
  const compiling = compile(translate("src/native/main.ts"), process.env.TSFETCH_TEST_NATIVE, { sanitize: true });
  // Meanwhile, on another core.
  const replay = translate("test/builds/replay-program.ts");
  await compiling;
  await compile(replay, process.env.TSFETCH_TEST_REPLAY, { sanitize: true });
}
