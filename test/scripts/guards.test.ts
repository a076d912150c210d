import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { requireAllocatorSafe } from "../../scripts/native/allocator-guard.mjs";
import { findCompiler } from "../../scripts/native/compilers.mjs";
import { requireCheckedScriptc } from "../../scripts/native/scriptc.mjs";
import { requirePatterns } from "../../scripts/native/trim.mjs";
import { installLocked } from "../../scripts/toolchain.mjs";
import { newUser, project } from "../support/cli.js";

const read = (name) => readFileSync(join(project, name), "utf8");
const toolchain = JSON.parse(read("scripts/toolchain/package.json")).dependencies;

describe("the toolchain", () => {
  const { "": top, ...locked } = JSON.parse(read("scripts/toolchain/package-lock.json")).packages;

  test("has a hash and no registry for every package, at the versions that it names", () => {
    expect(top.dependencies).toEqual(toolchain);
    const isLoose = ({ inBundle, integrity, resolved }) => resolved || !(inBundle || integrity?.startsWith("sha512-"));
    expect(Object.keys(locked).filter((name) => isLoose(locked[name]))).toEqual([]);
  });

  test.runIf(process.platform === "linux")("installs a package only if it has the locked hash", () => {
    const user = newUser({ "package/package.json": '{ "name": "tool", "version": "1.0.0" }' });
    execFileSync("tar", ["-czf", "tool.tgz", "package"], { cwd: user.home });
    const dependencies = { tool: "file:../tool.tgz" };
    const install = (folder, hashed) => {
      const integrity = `sha512-${createHash("sha512").update(hashed).digest("base64")}`;
      const tool = { version: "1.0.0", resolved: dependencies.tool, integrity };
      const packages = { "": { dependencies }, "node_modules/tool": tool };
      installLocked(user.path(folder), dependencies, JSON.stringify({ lockfileVersion: 3, packages }));
    };
    expect(() => install("bad", "other bytes")).toThrow("EINTEGRITY");
    expect(existsSync(user.path("bad"))).toBe(false);
    install("good", readFileSync(user.path("tool.tgz")));
    expect(existsSync(user.path("good/node_modules/tool/package.json"))).toBe(true);
  });
});

test("a package whose inner files are imported has an exact version", () => {
  const { devDependencies } = JSON.parse(read("package.json"));
  const sources = readdirSync(join(project, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  const innerFile = /(?:from |import\(|require\()"((?:@[\w-]+\/)?\w[\w-]*)\/[^"]+\.(?:js|wasm)"/g;
  const names = sources.flatMap((file) => [...read(`src/${file}`).matchAll(innerFile)].map(([, name]) => name));
  expect(names).toContain("pngjs");
  expect(names.filter((name) => !/^\d+\.\d+\.\d+$/.test(devDependencies[name]))).toEqual([]);
});

describe("scriptc", () => {
  const PACKAGES = ["scriptc", "@scriptc/compiler", "@scriptc/runtime"];
  const installed = (changed) => {
    const manifest = (name) => JSON.stringify({ version: name === changed ? "99.0.0" : toolchain.scriptc });
    return newUser(Object.fromEntries(PACKAGES.map((name) => [`${name}/package.json`, manifest(name)]))).home;
  };

  test("is pinned at the version that was checked", () => {
    expect(() => requireCheckedScriptc(installed())).not.toThrow();
  });

  test.each(PACKAGES)("is refused with another version of %s", (name) => {
    expect(() => requireCheckedScriptc(installed(name))).toThrow(`${name} is 99.0.0`);
  });

  const TRANSLATED = `static void f(void) {
  ScrStr *sc_t0 = scr_str_retain((ScrStr *)&sc_lit_7);
  ScrStr *sc_t1 = scr_str_retain(sc_l_name_0);
  ScrStr *sc_t2 = scr_str_concat(sc_t0, sc_t1);
  scr_str_release(sc_t1);
  if (scr_exc_pending()) {
    return;
  }
}
`;

  test.each([
    ["FUNCTION", "(void) {", "(void)\n  {"],
    ["RELEASE", "_release", "_drop"],
    ["COUNTED_LITERAL", "sc_lit_", "sc_text_"],
    ["COUNTED_LOCAL", "sc_l_", "sc_local_"],
    ["CONCATENATION", "_concat", "_join"],
    ["UNWINDING", "return;", "unwind();"],
    ["UNWINDING, ERROR_CHECK", "scr_exc_pending", "scr_has_error"],
  ])("fails the build if its C stops matching %s", (names, old, changed) => {
    requirePatterns(TRANSLATED);
    expect(() => requirePatterns(TRANSLATED.replace(old, changed))).toThrow(`trim.mjs: ${names}`);
  });
});

describe.runIf(findCompiler())("beside the allocator", () => {
  /** Links a program that has a call of `name`, which `main` may or may not reach. Returns the check of it. */
  function linked(name, main) {
    const input = `int ${name}(); int call(void) { return ${name}(); } int main(void) { return ${main}; }`;
    const flags = ["-w", "-fno-builtin", "-ffunction-sections", "-Wl,--gc-sections"];
    const program = newUser().path("program");
    execFileSync(findCompiler(), [...flags, "-xc", "-", "-o", program], { input });
    return () => requireAllocatorSafe(findCompiler(), program);
  }

  test.each(["pthread_create", "posix_memalign", "aligned_alloc"])("a call of %s fails the build", (name) => {
    expect(linked(name, "call()")).toThrow(`the program links ${name},`);
  });

  test("a call in code that the linker drops does not", () => {
    expect(linked("pthread_create", "0")).not.toThrow();
  });
});
