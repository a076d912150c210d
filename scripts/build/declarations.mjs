import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../project.mjs";

/** Writes the library's types to dist/types: those of its entry point, and only what they import. */
export function writeDeclarations() {
  const all = mkdtempSync(join(tmpdir(), "tsfetch-types-"));
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json", "--outDir", all], { cwd: root, stdio: "inherit" });
  const folder = join(root, "dist", "types");
  rmSync(folder, { recursive: true, force: true });
  const needed = new Set(["index.d.ts"]);
  for (const name of needed) {
    const text = readFileSync(join(all, name), "utf8");
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    for (const [, imported] of text.matchAll(/"(\.[\w./-]+)\.js"/g))
      needed.add(join(dirname(name), `${imported}.d.ts`));
  }
  // The bundle that they describe is CommonJS, unlike the source.
  writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
  rmSync(all, { recursive: true });
}
