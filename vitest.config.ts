import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { manifest } from "./scripts/project.mjs";

/** The tests that also put their machines to the compiled probes. The others would only run on Node again. */
const replayedTests = () =>
  readdirSync("test/probes")
    .map((name) => `test/probes/${name}`)
    .filter(
      (path) => path.endsWith(".test.ts") && /\/machine\.js"|TSFETCH_TEST_REPLAY/.test(readFileSync(path, "utf8")),
    );

// The tests in test/builds need the network or a toolchain. `--mode package` runs package*.test.ts, and so on.
export default defineConfig(({ mode }) => ({
  define: { VERSION: JSON.stringify(manifest.version) },
  test: {
    include: {
      test: ["test/**/*.test.ts"],
      native: ["test/builds/native*.test.ts", "test/released/rc-blocks.test.ts"],
      sanitized: ["test/builds/native*.test.ts", ...replayedTests()],
    }[mode] ?? [`test/builds/${mode}*.test.ts`],
    exclude: mode === "test" ? ["test/builds/**"] : [],
    globalSetup: ["test/support/build.ts", ...(mode === "sanitized" ? ["test/builds/compile-sanitized.ts"] : [])],
    // The tests mostly wait for processes, so no core needs to be kept free.
    maxWorkers: "100%",
    testTimeout: mode === "test" ? 60_000 : 600_000,
  },
}));
