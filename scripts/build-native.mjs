// Builds dist/tsfetch-native for this machine. `--symbols` keeps function names, for a profile;
// `--quick` takes half the time, and gives a slower program.
import { compile } from "./native/compile.mjs";
import { translate } from "./native/translate.mjs";
import { nativePath } from "./project.mjs";

try {
  await compile(translate("src/native/main.ts"), nativePath, {
    symbols: process.argv.includes("--symbols"),
    quick: process.argv.includes("--quick"),
  });
  console.log(nativePath);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
