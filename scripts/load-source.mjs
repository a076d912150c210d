import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { manifest, root } from "./project.mjs";

/** The exports of these files in src/, which Node 20 cannot import as they are. */
export function loadSource(...files) {
  const contents = files.map((file) => `export * from "./${file}";`).join("\n");
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: join(root, "src") },
    bundle: true,
    loader: { ".wasm": "empty" },
    platform: "node",
    mainFields: ["module", "main"],
    define: { VERSION: JSON.stringify(manifest.version), BUILD_ID: '"source"' },
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  const run = new Function("module", "require", "__dirname", bundle.text);
  run(module, createRequire(import.meta.url), join(root, "dist", "js"));
  return module.exports;
}
