// Records a release for the tests in test/released: node scripts/record-release.mjs CHECKOUT
//
// CHECKOUT is the release after `npm run build:native`, on Linux. In test/fixtures/released/VERSION, `given` (a home
// folder) and cases.json are the inputs; a new version starts with a copy of the last one's, to which you add what is
// new. `recorded` is what the release made of them. A case holds the drawing's `cells`, only its `outline` (for an
// image), or only the texts that it `has`; one that is `cached` also leaves its part of the recorded cache.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import * as shared from "../test/released/release.mjs";

const { THEMES } = shared;
assert(process.argv[2], "usage: node scripts/record-release.mjs CHECKOUT");
const checkout = fs.realpathSync(process.argv[2]);
const launcher = join(checkout, "bin/tsfetch.cjs");
assert(fs.existsSync(join(checkout, "dist/tsfetch-native")), `run npm run build:native in ${checkout} first`);
const load = createRequire(launcher);
const release = shared.openRelease(load("../package.json").version);
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tsfetch-record-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

function put(path, content) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, typeof content === "string" ? content : `${JSON.stringify(content, undefined, 1)}\n`);
}
const record = (name, content) => put(release.path(`recorded/${name}`), content);

function newUser() {
  const home = fs.mkdtempSync(join(scratch, "home-"));
  release.furnish(home);
  const env = { PATH: `${dirname(process.execPath)}:/usr/bin:/bin`, HOME: home, LANG: "en_US.UTF-8" };
  env.TERM = "xterm-256color";
  const run = (args, options = {}) =>
    spawnSync(process.execPath, [launcher, ...args], {
      cwd: home,
      encoding: "utf8",
      ...options,
      env: { ...env, ...options.env },
    });
  const output = (...args) => {
    const { status, stdout, stderr } = run(args);
    assert(status === 0 && stderr === "", `tsfetch ${args.slice(0, 9).join(" ")}\n${stderr}${stdout}`);
    return stdout;
  };
  const read = (name) => fs.readFileSync(join(home, name), "utf8");
  const portable = (text) =>
    text
      .replaceAll(home, "@HOME@")
      .replaceAll(checkout, "@PACKAGE@")
      .replaceAll(fs.realpathSync(process.execPath), "@NODE@")
      .replaceAll(shared.bootId(), shared.ANY_BOOT);
  return { home, env, run, output, read, portable };
}

/** Opens a theme in the studio, and types each step's keys once the screen shows the text of the step before. */
async function inStudio(user, theme, steps) {
  const size = { cols: 100, rows: 44 };
  const screen = new xterm.Terminal({ ...size, allowProposedApi: true });
  const args = [launcher, "studio", theme, "--from", "snapshot.json"];
  const studio = spawn(process.execPath, args, { ...size, cwd: user.home, env: user.env });
  studio.onData((data) => screen.write(data));
  const exited = new Promise((resolve) => studio.onExit(resolve));
  const shown = () =>
    Array.from({ length: size.rows }, (_, row) => screen.buffer.active.getLine(row).translateToString()).join("\n");
  for (const [keys, expected] of [["", "^Q quit"], ...steps]) {
    studio.write(keys);
    for (let tries = 0; !shown().includes(expected); tries++) {
      assert(tries < 400, `the studio does not show "${expected}":\n${shown()}`);
      await sleep(50);
    }
  }
  studio.write("\x11");
  assert.equal((await exited).exitCode, 0);
}

async function recordHome() {
  const user = newUser();
  const keep = (name, text) => {
    put(join(user.home, name), text);
    // The starter names its schema by a path into the install.
    record(`home/${name}`, text.replaceAll(checkout, "/usr/lib/node_modules/tsfetch"));
  };
  keep("snapshot.json", user.output("--from", "every-field.json", "--json"));
  const ownIds = ["--config", "configs/own-ids-shown.toml", "--show", "kernel,os_age,media,version,blank,rule,palette"];
  const snapshot = user.output(...ownIds, "--root", "root", "--json");
  keep("own-ids.json", snapshot);
  user.output("themes", "new", "starter");

  const save = (name, isDefault = false) => [
    [`\x13\x15${name}\r`, "the default theme?"],
    isDefault ? ["y", "is now the default"] : ["n", "Saved "],
  ];
  const newArt = [
    ["\x1b2", "from a logo"],
    ["\x01\x1b[200~{r}/\\'''\\\r{g}猫 \\n {?} end\x1b[201~", "{?} end"],
  ];
  await inStudio(user, "default", save("studio-default"));
  await inStudio(user, "png", save("studio-png"));
  await inStudio(user, "jpeg", save("studio-jpeg"));
  await inStudio(user, "nord", [...newArt, ...save("studio-nord", true)]);
  const themes = ["starter", "studio-default", "studio-png", "studio-jpeg", "studio-nord"];
  for (const name of [".config/tsfetch/config.toml", ...themes.map((theme) => `${THEMES}/${theme}.toml`)]) {
    keep(name, user.read(name));
  }
}

function recordCases() {
  const cacheOwner = newUser();
  for (const entry of release.json("cases.json")) {
    const { status, stdout, stderr } = shared.runCase(entry.cached ? cacheOwner : newUser(), entry);
    assert.deepEqual([status, stderr !== ""], [entry.status ?? 0, entry.complains ?? false], entry.name + stderr);
    if (entry.hold) record(`drawn/${entry.name}.ansi`, stdout);
  }
  cacheOwner.output("--json", "--show", "machine,cpu,gpu,packages");
  const cache = join(cacheOwner.home, ".cache/tsfetch");
  for (const name of fs.readdirSync(cache, { recursive: true })) {
    if (name.startsWith("code") || !fs.statSync(join(cache, name)).isFile()) continue;
    const text = cacheOwner.portable(fs.readFileSync(join(cache, name), "utf8"));
    if (!name.startsWith("facts-")) record(`cache/${name}`, text);
    else record("cache/facts", text.replace(/(?<=\0end )\d+$/, text.lastIndexOf("\0") + 1));
  }
}

function recordNames() {
  const user = newUser();
  const commands = {};
  const visit = (words) => {
    const help = user.output(...words, "--help");
    commands[words.join(" ")] = shared.flagsIn(help);
    const listed = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1].match(/(?<=^ {2})\w+/gm) ?? [];
    for (const name of listed.filter((name) => name !== "help")) visit([...words, name]);
  };
  visit([]);
  const builtIn = user.output("themes").replace(/^(?!.* built-in ).*\n/gm, "");
  const names = {
    commands,
    themes: shared.namesIn(builtIn),
    logos: shared.namesIn(user.output("logos")),
    readouts: shared.namesIn(user.output("readouts", "--from", "snapshot.json")),
    exports: Object.keys(load("../dist/js/index.cjs")),
  };
  record("names.json", names);
  const probed = "distro,kernel,memory,swap,uptime,load_average,dns,packages";
  record("root.json", JSON.parse(user.output("--root", "root", "--json", "--show", probed)));
  return names;
}

/** A text that the key at the end of this path takes. */
function textFor(path) {
  const texts = { extends: "minimal", theme: "minimal", logo: "arch", path: "~/ansi.txt", custom_ascii: "~/ansi.txt" };
  const key = path.findLast((part) => part !== 0);
  if (/^(?:show|hide|show_only)$/.test(key)) return "kernel";
  return texts[key] ?? (/colou?r|style|background|thresholds/.test(path.join()) ? "red" : "x");
}

/** One value for each form that a JSON Schema allows: each key, each choice, and both ends of each range. */
function samplesOf(schema, path = []) {
  const at = (...values) => values.map((value) => ({ path, value }));
  if (schema.anyOf) {
    // A text beside a list of choices stands for their other letter cases.
    const choice = schema.anyOf.find((form) => form.enum)?.enum[0];
    const isOtherCase = (form) => choice && form.type === "string" && !form.enum;
    return schema.anyOf.flatMap((form) => (isOtherCase(form) ? at(choice.toUpperCase()) : samplesOf(form, path)));
  }
  if (schema.enum) return at(...schema.enum).map((sample) => ({ ...sample, isChoice: true }));
  if (schema.type === "boolean") return at(true, false).map((sample) => ({ ...sample, isChoice: true }));
  if (schema.type === "string") return at(textFor(path));
  if (schema.type === "array") {
    const length = Array.isArray(schema.items) ? schema.items.length : schema.minItems || 1;
    return samplesOf([schema.items].flat()[0], [...path, 0]).map((sample) =>
      length === 1 ? sample : { path, value: Array(length).fill(sample.value) },
    );
  }
  if (schema.type !== "object") return at(schema.minimum, schema.maximum);
  const freeName = { os: "arch", thresholds: "50", styles: "mine" }[path.at(-1)];
  const keys = { ...schema.properties, ...(freeName && { [freeName]: schema.additionalProperties }) };
  return Object.entries(keys).flatMap(([key, inner]) => (key === "$schema" ? [] : samplesOf(inner, [...path, key])));
}

function toml({ path: [key, ...rest], value }, parents = []) {
  if (key === undefined) return JSON.stringify(value);
  const inner = toml({ path: rest, value }, [...parents, key]);
  if (key === 0) return `[${inner}]`;
  if (parents.length === 0) return `${key} = ${inner}`;
  // A custom row is valid only with an id and one source.
  const needed =
    parents[0] !== "custom" ? {} : { id: '"x"', ...(/^(?:env|file|command)$/.test(key) || { text: '"x"' }) };
  return `{ ${Object.entries({ ...needed, [key]: inner })
    .map((pair) => pair.join(" = "))
    .join(", ")} }`;
}

function recordKeys({ themes, logos }) {
  const user = newUser();
  const samples = (kind) => samplesOf(load(`../schema/${kind}.schema.json`));
  const named = [
    ...themes.map((value) => ({ path: ["extends"], value })),
    ...[...logos, ...Object.keys(load("../ascii/aliases.json"))].map((value) => ({
      path: ["custom_ascii", "logo"],
      value,
    })),
  ];
  for (const [kind, all] of Object.entries({ config: samples("config"), theme: [...samples("theme"), ...named] })) {
    const lines = [...new Set(all.map((sample) => toml(sample)))];
    user.output("check", ...shared.writeEach(user.home, kind, lines));
    record(`${kind}-keys.txt`, `${lines.join("\n")}\n`);
  }
  const isDrawn = ({ path, isChoice }) => isChoice && !path.some((key) => /^(?:randomize|os|section)$/.test(key));
  const library = load("../dist/js/index.cjs");
  const choices = samples("theme")
    .filter(isDrawn)
    .map((sample) => toml(sample));
  record(
    "choices.json",
    Object.fromEntries(choices.map((line) => [line, shared.drawChoice(library, user.home, line)])),
  );
}

function recordConsumer() {
  const { home, env } = newUser();
  execFileSync(process.execPath, shared.linkConsumer(home, checkout), { cwd: home, stdio: "inherit" });
  record("drawn/consumer.ansi", execFileSync(process.execPath, ["consumer.mjs"], { cwd: home, env, encoding: "utf8" }));
}

function recordRcFiles() {
  // Between them, these have each note that a block can carry, and both line ends.
  const files = [
    { shell: "bash", file: ".bashrc", before: "# mine, with no line end" },
    { shell: "zsh", file: ".zshrc", before: "# mine\n" },
    { shell: "fish", file: ".config/fish/config.fish", before: null },
    { shell: "nu", file: ".config/nushell/config.nu", before: "# mine\n" },
    { shell: "powershell", file: ".config/powershell/Microsoft.PowerShell_profile.ps1", before: "# mine\r\n" },
  ];
  const installed = files.map((entry) => {
    const user = newUser();
    if (entry.before !== null) put(join(user.home, entry.file), entry.before);
    user.output("init", entry.shell, "--install", "--from", "snapshot.json", "-t", "plain", "-Uo", "kernel,uptime");
    return { ...entry, after: user.portable(user.read(entry.file)) };
  });
  record("rc-files.json", installed);
}

if (!fs.existsSync(release.path("given"))) {
  const last = shared.releases().at(-1);
  for (const name of ["given", "cases.json"]) fs.cpSync(last.path(name), release.path(name), { recursive: true });
}
fs.rmSync(release.path("recorded"), { recursive: true, force: true });
await recordHome();
recordCases();
recordKeys(recordNames());
recordConsumer();
recordRcFiles();
