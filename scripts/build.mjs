// Bundles the CLI and the library into dist/js. `--types` also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { buildId, manifest, root } from "./project.mjs";

/** Packages that few runs need. Each gets a file of its own, which is read only then. */
const CHUNKS = {
  cosmiconfig: "cosmiconfig",
  "jpeg-js": "jpeg",
  "jsonc-parser": "json-positions",
  pngjs: "png",
  "toml-eslint-parser": "toml-positions",
};

const splitOff = {
  name: "split-off",
  setup(bundler) {
    const chunk = (name) => ({ path: `./${name}.cjs`, external: true });
    bundler.onResolve({ filter: /^\.\/main\.js$/ }, ({ importer }) =>
      importer.endsWith("start.ts") ? chunk("main") : undefined,
    );
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      Object.hasOwn(CHUNKS, path) ? chunk(CHUNKS[path]) : undefined,
    );
  },
};

const common = {
  absWorkingDir: root,
  outdir: "dist/js",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
};

const [own, packages] = await Promise.all([
  build({
    ...common,
    entryPoints: {
      launch: "src/cli/launch.ts",
      start: "src/cli/start.ts",
      main: "src/cli/main.ts",
      index: "src/index.ts",
    },
    define: { VERSION: JSON.stringify(manifest.version), BUILD_ID: JSON.stringify(buildId()) },
    supported: { "dynamic-import": false },
    plugins: [splitOff],
  }),
  build({
    ...common,
    entryPoints: Object.entries(CHUNKS).map(([name, out]) => ({ in: name, out })),
    minifyIdentifiers: true,
    // cosmiconfig can load TypeScript configs too, which tsfetch does not offer.
    external: ["typescript"],
  }),
]);

const folder = join(root, "dist", "js");
const files = [...own.outputFiles, ...packages.outputFiles];
mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder)) {
  if (name.endsWith(".cjs") && !files.some(({ path }) => path === join(folder, name))) rmSync(join(folder, name));
}
// A shell may start tsfetch from this checkout at any moment, so no file is ever half written.
for (const { path, contents } of files) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

if (process.argv.includes("--types")) {
  execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    cwd: root,
    stdio: "inherit",
  });
}
