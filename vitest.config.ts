import { defineConfig } from "vitest/config";

// The tests in test/builds need the network or a toolchain. `--mode package` runs package.test.ts, and so on.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "test" ? "test/**/*.test.ts" : `test/builds/${mode}*.test.ts`],
    exclude: mode === "test" ? ["test/builds/**"] : [],
    globalSetup: ["test/support/build.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: mode === "test" ? 60_000 : 600_000,
  },
}));
