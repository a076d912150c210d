// Runs the built tsfetch on Node for Windows under Wine, and checks what it finds against this Linux machine.
// Needs `wine` and `wine64`. Usage: node scripts/wine/check.mjs [ARGUMENTS FOR TSFETCH]
import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import { join } from "node:path";
import { certificateSize } from "../build/certificate.mjs";
import { executablePath, root } from "../project.mjs";
import { tool } from "../toolchain.mjs";
import {
  clearCache,
  folder,
  installedAddon,
  nodeExe,
  onDriveZ,
  prefix,
  profileFolder,
  startedBy,
  tsfetchCommand,
  wine,
  withWine,
} from "./session.mjs";

const executable = executablePath("win32", "x64");
const tsfetch = (args, env) => wine(["cmd", "/c", ...tsfetchCommand(), ...args], env);
const cmdPath = join(prefix, "drive_c/windows/system32/cmd.exe");

function configFlags(config) {
  const path = join(folder, "config.json");
  fs.writeFileSync(path, JSON.stringify({ timeout_ms: 60_000, ...config }));
  return ["--config", onDriveZ(path)];
}

function snapshot(config, ...args) {
  const { status, stdout, stderr } = tsfetch(["--json", ...configFlags(config), ...args]);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

function setRegistry(key, name, type, value) {
  assert.equal(wine(["reg", "add", key, "/v", name, "/t", type, "/d", value, "/f"]).status, 0);
}

const CHECKS = {
  "the core readouts agree with the machine"() {
    const { platform, readouts } = snapshot({});
    assert.equal(platform, "windows");
    assert.match(readouts.os.name, /^Windows 10/);
    assert.equal(readouts.host.hostname.toLowerCase(), os.hostname().toLowerCase());
    assert.equal(readouts.cpu.threads, os.cpus().length);
    assert.ok(readouts.cpu.cores > 0 && readouts.cpu.cores <= readouts.cpu.threads);
    assert.ok(Math.abs(readouts.memory.total / os.totalmem() - 1) < 0.01);
    const { blocks, bsize } = fs.statfsSync("/");
    assert.deepEqual(
      readouts.disk_space.map(({ mount }) => mount),
      ["C:\\", "Z:\\"],
    );
    assert.ok(Math.abs(readouts.disk_space[1].total / (blocks * bsize) - 1) < 0.01);
    assert.deepEqual(
      [readouts.shell.name, readouts.shell.path.toLowerCase()],
      ["cmd", "c:\\windows\\system32\\cmd.exe"],
    );
    assert.ok(readouts.resolution[0].width > readouts.resolution[0].height);
  },
  "the registry is read as Unicode, and a list may come with spaces for its commas"() {
    setRegistry("HKLM\\HARDWARE\\DESCRIPTION\\System\\BIOS", "SystemProductName", "REG_SZ", "Büro 文档");
    setRegistry("HKLM\\SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion", "UBR", "REG_DWORD", "4321");
    const { readouts } = snapshot({}, "--no-cache", "--show", "machine os processes power_adapter");
    assert.match(readouts.machine.model, /Büro 文档/);
    assert.match(readouts.os.build, /^\d+\.4321$/);
    assert.ok(readouts.processes.count > 2);
    assert.equal(typeof readouts.power_adapter.connected, "boolean");
  },
  "the further readouts are read"() {
    setRegistry("HKCU\\Control Panel\\Desktop", "WallPaper", "REG_SZ", "C:\\fjord.jpg");
    const installed = `${Math.floor(Date.now() / 1000) - 3.5 * 86_400}`;
    setRegistry("HKLM\\SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion", "InstallDate", "REG_DWORD", installed);
    const { readouts, missing } = snapshot({ show: ["wallpaper", "os_age", "cpu_busy", "chassis"] }, "--no-cache");
    assert.deepEqual([readouts.wallpaper.name, readouts.os_age.days], ["fjord.jpg", 3]);
    assert.ok(readouts.cpu_busy.percent >= 0 && readouts.cpu_busy.percent <= 100);
    assert.ok(readouts.chassis || missing.chassis.startsWith("SMBIOS does not"));
  },
  "a warm run starts no process, and a cold one only asks another drive"() {
    clearCache();
    const command = [...tsfetchCommand(), ...configFlags({})];
    // Windows adds a console host to each child.
    const cold = startedBy(command).filter((line) => !line.includes("conhost.exe"));
    assert.match(cold.join("\n"), /^.*--internal-worker.*drive.*Z:.*$/);
    assert.deepEqual(startedBy(command), []);
  },
  "with the addon damaged or missing, what Node knows is still drawn"() {
    const whole = fs.readFileSync(installedAddon);
    try {
      for (const spoil of [() => fs.writeFileSync(installedAddon, "no library"), () => fs.rmSync(installedAddon)]) {
        spoil();
        const { readouts, missing } = snapshot({}, "--no-cache");
        const known = ["os", "kernel", "uptime", "shell", "locale", "cpu", "memory", "disk_space"];
        assert.deepEqual(
          known.filter((id) => !readouts[id]),
          [],
        );
        assert.match(missing.battery, /^Windows cannot be asked/);
      }
    } finally {
      fs.writeFileSync(installedAddon, whole);
    }
  },
  "koffi, which stands in for the addon, reads the same"() {
    const read = () =>
      snapshot({ show: ["os", "machine", "cpu", "gpu", "resolution", "shell", "power_adapter"] }, "--no-cache");
    const [own, whole] = [read(), fs.readFileSync(installedAddon)];
    fs.copyFileSync(tool("windows-koffi-x64"), installedAddon);
    try {
      assert.deepEqual(read(), own);
    } finally {
      fs.writeFileSync(installedAddon, whole);
    }
  },
  "a command line runs in cmd, and a program in the working directory does not run"() {
    fs.copyFileSync(cmdPath, join(folder, "planted.exe"));
    const custom = [
      { id: "line", command: "echo %OS%" },
      { id: "planted", command: ["planted"] },
    ];
    const { readouts, missing } = snapshot({ show: ["line", "planted"], custom });
    assert.deepEqual([readouts, missing], [{ line: { text: "Windows_NT" } }, { planted: "planted is not on PATH" }]);
  },
  "a command that never ends loses only its row"() {
    const custom = [{ id: "stuck", command: [nodeExe(), "-e", "setInterval(() => {}, 1000)"] }];
    const { readouts, missing } = snapshot({ timeout_ms: 500, show: ["kernel", "stuck"], custom });
    assert.deepEqual(Object.keys(readouts), ["kernel"]);
    assert.match(missing.stuck, /did not answer/);
  },
  "it draws"() {
    const { status, stdout } = tsfetch([]);
    assert.equal(status, 0);
    assert.match(stdout, /Windows 10/);
    console.log(stdout);
  },
  "the standalone executable draws the same, asks Windows, and has no broken signature"() {
    const run = (args) => wine(["cmd", "/c", onDriveZ(executable), ...args]);
    const preview = ["themes", "--preview", "--from", onDriveZ(join(root, "test/fixtures/laptop.json"))];
    assert.deepEqual(run(preview), { ...tsfetch(preview), status: 0, stderr: "" });
    assert.match(run(["--show", "processes"]).stdout, /Processes +\d/);
    fs.truncateSync(join(profileFolder, "AppData/Local/tsfetch/win32-x64.node"), 1500);
    assert.match(run(["--show", "processes"]).stdout, /Processes +\d/);
    assert.equal(certificateSize(fs.readFileSync(executable)), 0);
  },
  "init writes the profile of the PowerShell that it runs under, with Windows line ends"() {
    for (const [name, place] of [
      ["pwsh", "PowerShell"],
      ["powershell", "WindowsPowerShell"],
    ]) {
      // Wine has no PowerShell, so Node under its name stands in as the parent process.
      const parent = join(folder, `${name}.exe`);
      fs.rmSync(parent, { force: true });
      fs.linkSync(tool("windows-node"), parent);
      const starts = "child_process.spawnSync(process.argv[1], process.argv.slice(2), { stdio: 'inherit' })";
      const command = [onDriveZ(parent), "-e", starts, ...tsfetchCommand(), "init", "powershell", "--install"];
      const { stdout } = wine(command, { WINEDLLOVERRIDES: "powershell.exe=n" });
      const profile = join(profileFolder, "Documents", place, "Microsoft.PowerShell_profile.ps1");
      assert.match(fs.readFileSync(profile, "utf8"), /node\.exe.*\r\n/);
      assert.match(stdout, /PowerShell did not answer/);
      assert.equal(tsfetch(["init", "powershell", "--uninstall"]).status, 0);
      assert.ok(!fs.existsSync(profile));
    }
  },
  "init gives bash a login file in its own home, with paths that it reads"() {
    const home = fs.mkdtempSync(join(folder, "msys-"));
    // Wine does not pass on HOME.
    wine(["cmd", "/c", "set", `HOME=${onDriveZ(home)}&&`, ...tsfetchCommand(), "init", "bash", "--install"]);
    assert.match(fs.readFileSync(join(home, ".bash_profile"), "utf8"), /'Z:\/.*\/node\.exe'/);
    fs.rmSync(home, { recursive: true });
  },
};

function runChecks() {
  clearCache();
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

withWine(() => {
  if (process.argv.length <= 2) return runChecks();
  const { status, stdout, stderr } = tsfetch(process.argv.slice(2));
  process.stdout.write(stdout);
  process.stderr.write(stderr);
  process.exitCode = status;
});
