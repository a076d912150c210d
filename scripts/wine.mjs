// Runs the built tsfetch on Node for Windows under Wine, and checks what it finds against this Linux machine.
// Needs `wine` and `wine64`. Usage: node scripts/wine.mjs [ARGUMENTS FOR TSFETCH]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as os from "node:os";
import { join } from "node:path";
import { executablePath, launcher, root } from "./project.mjs";
import { cacheFolder, tool } from "./toolchain.mjs";

const folder = join(cacheFolder, "wine");
const nodeExe = tool("windows-node");
const prefix = join(folder, "prefix");
const env = {
  PATH: process.env.PATH,
  HOME: folder,
  LANG: "C.UTF-8",
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};
const onDriveZ = (path) => `Z:${path.replaceAll("/", "\\")}`;

/** Output goes to files: Node under Wine cannot use a Unix pipe, and Wine's services would hold one open. */
function wine(...args) {
  const paths = ["stdout", "stderr"].map((name) => join(folder, name));
  const files = paths.map((path) => openSync(path, "w"));
  const { status, error } = spawnSync("wine", args, {
    env,
    cwd: folder,
    stdio: ["ignore", ...files],
    timeout: 300_000,
  });
  for (const file of files) closeSync(file);
  if (error) throw new Error(`wine could not be run: ${error.message}`);
  const [stdout, stderr] = paths.map((path) => readFileSync(path, "utf8"));
  return { status, stdout, stderr };
}

function setUp() {
  mkdirSync(folder, { recursive: true });
  // Node refuses to start on the Windows 7 that Wine claims to be at first.
  if (!existsSync(prefix)) assert.equal(wine("winecfg", "-v", "win10").status, 0);
}

const tsfetch = (...args) => wine("cmd", "/c", onDriveZ(nodeExe), onDriveZ(launcher), ...args);

function snapshot(config) {
  const path = join(folder, "config.json");
  writeFileSync(path, JSON.stringify({ timeout_ms: 60_000, ...config }));
  const { status, stdout, stderr } = tsfetch("--json", "--config", onDriveZ(path));
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

const CHECKS = {
  "the core readouts agree with the machine"() {
    const { platform, readouts } = snapshot({});
    assert.equal(platform, "windows");
    assert.match(readouts.os.name, /^Windows 10/);
    assert.equal(readouts.host.hostname.toLowerCase(), os.hostname().toLowerCase());
    assert.equal(readouts.cpu.threads, os.cpus().length);
    assert.ok(Math.abs(readouts.memory.total / os.totalmem() - 1) < 0.01);
    assert.equal(readouts.disk_space[0].mount, "C:\\");
    assert.equal(readouts.shell.name, "cmd");
  },
  "the registry and WMI both answer"() {
    const { readouts } = snapshot({ show: ["os", "cpu", "processes"] });
    const registry = wine("reg", "query", "HKLM\\SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion", "/v", "ProductName");
    assert.ok(registry.stdout.includes(readouts.os.name));
    assert.ok(readouts.cpu.cores > 0);
    assert.ok(readouts.processes.count > 1);
  },
  "a command line runs in cmd, and a program in the working directory does not run"() {
    writeFileSync(join(folder, "planted.exe"), readFileSync(join(prefix, "drive_c/windows/system32/hostname.exe")));
    const custom = [
      { id: "line", command: "echo %OS%" },
      { id: "planted", command: ["planted"] },
    ];
    const { readouts, missing } = snapshot({ show: ["line", "planted"], custom });
    assert.deepEqual([readouts, missing], [{ line: { text: "Windows_NT" } }, { planted: "planted is not on PATH" }]);
  },
  "a command that never ends loses only its row"() {
    const custom = [{ id: "stuck", command: [onDriveZ(nodeExe), "-e", "setInterval(() => {}, 1000)"] }];
    const { readouts, missing } = snapshot({ timeout_ms: 500, show: ["kernel", "stuck"], custom });
    assert.deepEqual(Object.keys(readouts), ["kernel"]);
    assert.match(missing.stuck, /did not answer/);
  },
  "it draws"() {
    const { status, stdout } = tsfetch();
    assert.equal(status, 0);
    assert.match(stdout, /Windows 10/);
    console.log(stdout);
  },
  "the standalone executable draws the same, and probes the machine"() {
    const executable = (...args) => wine("cmd", "/c", onDriveZ(executablePath("win32", "x64")), ...args);
    const preview = ["themes", "--preview", "--from", onDriveZ(join(root, "test/fixtures/laptop.json"))];
    assert.deepEqual(executable(...preview), { ...tsfetch(...preview), status: 0, stderr: "" });
    assert.match(executable("--show", "os").stdout, /Windows 10/);
  },
  "init finds PowerShell's profile, and gives it Windows line ends"() {
    const [, path] = tsfetch("init", "powershell", "--install").stdout.match(/ of C:(.*\.ps1):/);
    const profile = join(prefix, "drive_c", path.replaceAll("\\", "/"));
    assert.match(readFileSync(profile, "utf8"), /node\.exe.*\r\n/);
    assert.equal(tsfetch("init", "powershell", "--uninstall").status, 0);
    assert.ok(!existsSync(profile));
  },
};

function runChecks() {
  rmSync(join(prefix, "drive_c/users", os.userInfo().username, "AppData/Local/tsfetch"), {
    recursive: true,
    force: true,
  });
  for (const [name, check] of Object.entries(CHECKS)) {
    try {
      check();
      console.log(`ok    ${name}`);
    } catch (error) {
      console.log(`FAIL  ${name}\n${error.message}`);
      process.exitCode = 1;
    }
  }
}

setUp();
if (process.argv.length > 2) {
  const { status, stdout, stderr } = tsfetch(...process.argv.slice(2));
  process.stdout.write(stdout);
  process.stderr.write(stderr);
  process.exitCode = status;
} else runChecks();
