import { expect, test } from "vitest";
import { GIB, machine } from "./machine.js";

const mac = (commands, files = {}, options = {}) => machine(files, { platform: "macos", commands, ...options });
const sysctl = (chip) => ({
  "sysctl -i hw.model.*": `hw.model: Mac14,2\nhw.logicalcpu: 8\nhw.physicalcpu: 4\nmachdep.cpu.brand_string: ${chip}\n`,
});
const vmStat = (pageSize, pages) =>
  `Mach Virtual Memory Statistics: (page size of ${pageSize} bytes)\n` +
  Object.entries(pages)
    .map(([name, gibibytes]) => `${name}:      ${(gibibytes * GIB) / pageSize}.\n`)
    .join("");

test.each([
  ["Mac OS X", "10.15.7", "macOS Catalina 10.15.7"],
  ["macOS", "15.1", "macOS Sequoia 15.1"],
  ["macOS", "99.0", "macOS 99.0"],
])("%s %s is called %s", (product, version, name) => {
  const plist = `<key>ProductName</key>\n\t<string>${product}</string>\n<key>ProductVersion</key>\n\t<string>${version}</string>`;
  expect(mac({ arch: "arm64" }, { "/System/Library/CoreServices/SystemVersion.plist": plist }).fields("os")).toEqual({
    id: "macos",
    name,
    version,
    arch: "arm64",
  });
});

test.each([16384, 4096])("memory in pages of %i bytes is apps, wired and compressed", (pageSize) => {
  const pages = {
    "Pages active": 9,
    "Pages wired down": 2,
    "Pages purgeable": 1,
    "Anonymous pages": 6,
    "Pages stored in compressor": 5,
    "Pages occupied by compressor": 1,
  };
  expect(mac({ vm_stat: vmStat(pageSize, pages), memory: `${16 * GIB} 0` }).text("memory")).toBe("8.0 GiB / 16.0 GiB");
});

test("memory before the compressor existed is active and wired", () => {
  const commands = { vm_stat: vmStat(4096, { "Pages active": 2, "Pages wired down": 1 }), memory: `${4 * GIB} 0` };
  expect(mac(commands).text("memory")).toBe("3.0 GiB / 4.0 GiB");
});

test("swap is read with a decimal comma too", () => {
  expect(
    mac({
      "sysctl -i vm.swapusage": "vm.swapusage: total = 2048,00M  used = 512,00M  free = 1536,00M  (encrypted)",
    }).text("swap"),
  ).toBe("512.0 MiB / 2.0 GiB");
});

test.each([
  [
    " -InternalBattery-0 (id=1)\t61%; charging; 1:05 remaining present: true",
    { percent: 61, status: "charging", seconds_left: 3900 },
  ],
  [" -InternalBattery-0\t100%; charged; 0:00 remaining", { percent: 100, status: "full" }],
  [" -InternalBattery-0\t80%; AC attached; not charging", { percent: 80, status: "not charging" }],
  [" -InternalBattery-0\t9%; discharging; (no estimate)", { percent: 9, status: "discharging" }],
  [" -Office UPS 900\t98%; discharging; 0:21 remaining", undefined],
])("pmset's %j is %j", (line, fields) => {
  expect(mac({ "pmset -g batt": `Now drawing from 'AC Power'\n${line}\n` }).fields("battery")).toEqual(fields);
});

test("Apple silicon names its machine, processor and GPU without system_profiler", () => {
  const air = mac({
    ...sysctl("Apple M2"),
    "ioreg -p IODeviceTree.*": '  "product-name" = <"MacBook Air (M2, 2022)">\n',
  });
  expect(["machine", "cpu", "gpu"].map((id) => air.text(id))).toEqual([
    "Apple MacBook Air (M2, 2022)",
    "Apple M2 (8)",
    "Apple M2",
  ]);
  expect(air.started).toHaveLength(2);
});

test("a warm run does not ask system_profiler, until the displays are rearranged", () => {
  const imac = mac({
    ...sysctl("Intel(R) Core(TM) i5"),
    gpus: '[{"vendor":"AMD","model":"Radeon Pro 570"}]',
    displays: '[{"width":5120,"height":2880}]',
  });
  const run = () => ["machine", "gpu", "resolution"].map((id) => imac.text(id));
  run();
  imac.started.length = 0;
  expect([run(), imac.started]).toEqual([["Apple Mac14,2", "AMD Radeon Pro 570", "5120x2880"], []]);
  imac.write("/Library/Preferences/com.apple.windowserver.displays.plist", "new");
  run();
  expect(imac.started).toEqual(["displays"]);
});

test("the shell, terminal and desktop come from one listing of processes", () => {
  const table = [
    "  1     0 /sbin/launchd",
    " 90     1 /System/Library/WindowServer",
    " 91     1 /System/Dock.app/Contents/MacOS/Dock",
    "200     1 /Applications/My Apps/iTerm.app/Contents/MacOS/iTerm2",
    "201   200 /usr/bin/login",
    "202   201 -zsh",
    "203   202 /bin/sh",
  ];
  const commands = {
    "ps -axww.*": table.join("\n"),
    "ps -o args= -p 203": "sh -c tsfetch",
    "zsh --version": "zsh 5.9 (arm64-apple-darwin)",
  };
  const { readouts } = mac(commands, { "/bin/zsh": "" }, { parentProcessId: 203, env: { SHELL: "/bin/zsh" } }).collect([
    "shell",
    "terminal",
    "de",
    "wm",
  ]);
  expect(readouts).toEqual({
    shell: { name: "zsh", version: "5.9", path: "/bin/zsh" },
    terminal: { name: "iTerm2" },
    de: { name: "Aqua" },
    wm: { name: "Quartz Compositor" },
  });
});

test("the disks are those that Finder shows, without shares", () => {
  const mount = [
    "/dev/disk3s1s1 on / (apfs, sealed, local, read-only)",
    "/dev/disk3s5 on /System/Volumes/Data (apfs, local, nobrowse)",
    "map auto_home on /System/Volumes/Data/home (autofs, automounted, nobrowse)",
    "//ada@nas/films on /Volumes/films (smbfs, nodev)",
    "/dev/disk5s1 on /Volumes/Backup (old) (hfs, local)",
  ].join("\n");
  const disks = {
    "/": [1, 2],
    "/System/Volumes/Data": [1, 2],
    "/Volumes/films": [1, 2],
    "/Volumes/Backup (old)": [3, 4],
  };
  expect(mac({ mount }, {}, { disks }).text("disk_space")).toBe(
    "1.0 GiB / 2.0 GiB\n3.0 GiB / 4.0 GiB on /Volumes/Backup (old)",
  );
});

test("the address is that of the default route, unless that is a tunnel", () => {
  const addresses = [
    ["utun3", "10.8.0.2"],
    ["en0", "192.0.2.5"],
    ["en7", "192.0.2.9"],
  ];
  const via = (name) => mac({ "route -n get default": `  interface: ${name}\n` }, {}, { addresses }).text("local_ip");
  expect([via("en7"), via("utun3")]).toEqual(["192.0.2.9 (en7)", "192.0.2.5 (en0)"]);
});

test("brightness, load and the host's name are read", () => {
  const ioreg =
    '"IODisplayParameters" = {"linear-brightness"={"min"=0,"max"=9,"value"=1},"brightness"={"min"=0,"max"=1024,"value"=768}}';
  const book = mac({ "ioreg .*AppleARMBacklight": ioreg, load: "2.00 1.00 1.00", threads: "8", user: "ada" });
  expect(["backlight", "cpu_load", "host"].map((id) => book.text(id))).toEqual(["75%", "25%", "ada@box"]);
});
