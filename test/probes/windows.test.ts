import { expect, test } from "vitest";
import { machine } from "./machine.js";

const pc = (commands, { env, ...options } = {}) =>
  machine({}, { platform: "windows", userId: -1, commands, env: { LOCALAPPDATA: "C:/local", ...env }, ...options });
const key = (values) =>
  `\r\nHKEY_LOCAL_MACHINE\\Key\r\n${Object.entries(values)
    .map(([name, value]) => `    ${name}    REG_SZ    ${value}\r\n`)
    .join("")}`;
const wmi = (source, ...rows) => ({
  [`cscript .* ${source} `]: rows.map((row) => `row\t${row.join("\t")}\r\n`).join(""),
});

test.each([
  ["Windows 10 Pro", "19045", "Windows 10 Pro 22H2"],
  ["Windows 10 Pro", "22000", "Windows 11 Pro 22H2"],
  ["Windows Server 2025 Standard", "26100", "Windows Server 2025 Standard 22H2"],
])("%s at build %s is %s", (ProductName, CurrentBuild, name) => {
  const values = key({
    CurrentBuildNumber: "1",
    EditionSubstring: "",
    CurrentBuild,
    DisplayVersion: "22H2",
    ProductName,
    UBR: "0x10",
  });
  expect(pc({ "reg query .*CurrentVersion": values }).fields("os")).toEqual({
    id: "windows",
    name,
    version: "22H2",
    build: `${CurrentBuild}.16`,
  });
});

test("Windows 11 is named without the registry too", () => {
  expect(pc({ version: "Windows 10 Home", release: "10.0.22631" }).text("os")).toBe("Windows 11 Home");
});

test("the machine is its board when the maker left placeholders", () => {
  const values = {
    SystemManufacturer: "To Be Filled By O.E.M.",
    SystemProductName: "Default string",
    BaseBoardManufacturer: "ASRock",
    BaseBoardProduct: "B550M Pro4",
  };
  expect(pc({ "reg query .*BIOS": key(values) }).text("machine")).toBe("ASRock B550M Pro4");
});

test("the processor has the cores of every socket, and its row without WMI", () => {
  const node = { cpu: "AMD EPYC 7763 64-Core Processor   ", threads: "64" };
  expect(pc({ ...node, ...wmi("Win32_Processor", [64, 128], [64, 128]) }).fields("cpu")).toEqual({
    model: "AMD EPYC 7763",
    threads: 256,
    cores: 128,
  });
  expect(pc(node).text("cpu")).toBe("AMD EPYC 7763 (64)");
});

test("the GPU comes from the registry when PowerShell gives nothing", () => {
  const adapters =
    key({ DriverDesc: "Intel(R) UHD Graphics 630" }) + key({ DriverDesc: "Microsoft Remote Display Adapter" });
  expect(pc({ "reg query .*4d36e968": adapters }).fields("gpu")).toEqual([
    { vendor: "Intel", model: "UHD Graphics 630" },
  ]);
});

test("a warm run starts no PowerShell, even with two monitors", () => {
  const desk = pc({
    gpus: '[{"vendor":"NVIDIA","model":"GeForce RTX 4070"}]',
    displays: '[{"width":2560,"height":1440},{"width":1920,"height":1080}]',
    "reg query .*monitor": key({ Count: "0x2" }),
    ...wmi("Win32_VideoController", [2560, 1440, 144]),
  });
  const run = () => [desk.text("gpu"), desk.text("resolution")];
  run();
  expect(run()).toEqual(["NVIDIA GeForce RTX 4070", "2560x1440\n1920x1080"]);
  expect(desk.started.filter((line) => !/^(?:reg|cscript) /.test(line))).toEqual(["gpus", "displays"]);
});

test("one monitor needs no PowerShell at all", () => {
  const book = pc(wmi("Win32_VideoController", ["", "", ""], [1920, 1200, 60]));
  expect(book.text("resolution")).toBe("1920x1200 @ 60 Hz");
  expect(book.started).not.toContain("displays");
});

test("batteries are live and weighted, and a machine without one is not asked at every run", () => {
  const two = pc({ ...wmi("Win32_Battery", [10, 2], [80, 2]), ...wmi("BatteryStatus", [7200, 20000], [19200, 0]) });
  expect(two.text("battery")).toBe("28% (charging)");
  expect(pc(wmi("Win32_Battery", [55, 1])).text("battery")).toBe("55% (discharging)");
  const tower = pc(wmi("Win32_Battery"));
  expect([tower.reason("battery"), tower.reason("battery"), tower.started.length]).toEqual([
    "there is no battery",
    "there is no battery",
    1,
  ]);
});

test("the shell is found past npm's launcher, and a loop of reused ids ends", () => {
  const table = wmi(
    "Win32_Process",
    [1, 3, "WindowsTerminal.exe"],
    [2, 1, "pwsh.exe"],
    [3, 2, "cmd.exe"],
    [4, 0, "dwm.exe"],
  );
  const desk = pc(table, { parentProcessId: 3 });
  expect(["shell", "terminal", "wm"].map((id) => desk.text(id))).toEqual([
    "pwsh",
    "Windows Terminal",
    "Desktop Window Manager",
  ]);
});

test.each([
  [{ PSModulePath: "C:\\Users\\a\\Documents\\PowerShell\\Modules" }, "pwsh"],
  [{ PSModulePath: "C:\\Users\\a\\Documents\\WindowsPowerShell\\Modules" }, "powershell"],
  [{ SHELL: "C:\\Git\\usr\\bin\\bash.exe" }, "bash"],
  [{ ComSpec: "C:\\Windows\\system32\\cmd.exe" }, "cmd"],
])("without WMI, %j means %s", (env, name) => {
  expect(pc({}, { env }).text("shell")).toBe(name);
});

test("only the system's drive is asked directly", () => {
  const commands = {
    "reg query .*MountedDevices": key({ "\\DosDevices\\E:": 0, "\\DosDevices\\C:": 0, "\\DosDevices\\D:": 0 }),
    "statfs D:\\ E:\\": "\n2048 1024 1024",
  };
  const desk = pc(commands, { disks: { "C:\\": [1, 2] } });
  expect(desk.text("disk_space")).toBe("1.0 GiB / 2.0 GiB on C:\\\n1.0 KiB / 2.0 KiB on E:\\");
  expect(desk.touched.filter((path) => /^[DE]:/.test(path))).toEqual([]);
});

test("the address is that of the default route with the lowest metric", () => {
  const addresses = [
    ["vEthernet (WSL)", "172.20.0.1"],
    ["Wi-Fi", "192.0.2.5"],
    ["Ethernet", "192.0.2.9"],
  ];
  const table =
    "   0.0.0.0   0.0.0.0   192.0.2.1   192.0.2.5   55\r\n   0.0.0.0   0.0.0.0   192.0.2.1   192.0.2.9   25\r\n";
  expect(pc({ "route print.*": table }, { addresses }).text("local_ip")).toBe("192.0.2.9 (Ethernet)");
});

test("swap is the page files together", () => {
  expect(pc(wmi("Win32_PageFileUsage", [256, 1024], [256, 1024])).text("swap")).toBe("512.0 MiB / 2.0 GiB");
});
