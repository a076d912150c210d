import { describe, expect, test } from "vitest";
import { GIB, machine } from "./machine.js";

describe("FreeBSD", () => {
  const freebsd = (commands, files = {}, options = {}) => machine(files, { platform: "freebsd", commands, ...options });

  test("keeps its id under a derivative's name", () => {
    const files = { "/etc/os-release": 'ID=ghostbsd\nPRETTY_NAME="GhostBSD 24.04"\nVERSION_ID=24.04' };
    expect(freebsd({}, files).fields("os")).toEqual({ id: "freebsd", name: "GhostBSD 24.04", version: "24.04" });
  });

  test("names its machine, processor and GPU", () => {
    const pc = freebsd({
      kenv: 'smbios.system.maker="Dell Inc."\nsmbios.system.product="Latitude 7490"\nsmbios.system.serial="SECRET"\n',
      "sysctl -i hw.model.*": "hw.model: Intel(R) Core(TM) i5-8350U CPU @ 1.70GHz\nhw.ncpu: 8\nkern.smp.cores: 4\n",
      "pciconf -lv":
        "hostb0@pci0:0:0:0:\tclass=0x060000 vendor=0x8086\n    vendor     = 'Intel Corporation'\n    device     = 'Host Bridge'\n" +
        "vgapci0@pci0:0:2:0:\tclass=0x030000 vendor=0x8086\n    vendor     = 'Intel Corporation'\n    device     = 'UHD Graphics 620'\n",
    });
    expect(["machine", "cpu", "gpu"].map((id) => pc.text(id))).toEqual([
      "Dell Latitude 7490",
      "Intel Core i5-8350U (8)",
      "Intel UHD Graphics 620",
    ]);
    expect([...pc.files.values()].join()).not.toContain("SECRET");
  });

  test("does not count inactive pages or ZFS's cache as used", () => {
    const pages = (name, gibibytes) => `vm.stats.vm.v_${name}_count: ${(gibibytes * GIB) / 4096}\n`;
    const arc = `kstat.zfs.misc.arcstats.size: ${5 * GIB}\nkstat.zfs.misc.arcstats.c_min: ${GIB}\n`;
    const output = `vm.stats.vm.v_page_size: 4096\n${pages("page", 16)}${pages("free", 2)}${pages("inactive", 4)}${arc}`;
    expect(freebsd({ "sysctl -i vm.*": output }).text("memory")).toBe("6.0 GiB / 16.0 GiB");
  });

  test("adds up its swap devices, but not their total", () => {
    const output =
      "Device 1K-blocks Used Avail Capacity\n/dev/ada0p3 1048576 1024 1 0%\n/dev/ada1p3 1048576 1024 1 0%\nTotal 2097152 2048 2 0%\n";
    expect(freebsd({ "swapinfo -k": output }).text("swap")).toBe("2.0 MiB / 2.0 GiB");
  });

  test("weighs its batteries", () => {
    const battery = (full, state, left) =>
      `Last full capacity:\t${full}\nDesign voltage:\t\t12000 mV\nState:\t\t\t${state}\nRemaining capacity:\t${left}%\n`;
    const pc = freebsd({
      "sysctl -i hw.acpi.battery.units": "hw.acpi.battery.units: 3\n",
      "acpiconf -i 0": battery("6000 mAh", "critical discharging", 7),
      "acpiconf -i 1": battery("24000 mWh", "high", 80),
      "acpiconf -i 2": "State:\t\t\tnot present\n",
    });
    expect(pc.text("battery")).toBe("25% (discharging)");
  });

  test("has one row for its pool", () => {
    const mount =
      "zroot/ROOT/default on / (zfs, local, noatime)\ndevfs on /dev (devfs)\nzroot/home on /home (zfs, local)\n";
    expect(freebsd({ mount }, {}, { disks: { "/": [2, 12], "/home": [4, 14] } }).text("disk_space")).toBe(
      "6.0 GiB / 16.0 GiB",
    );
  });
});

describe("OpenBSD", () => {
  const openbsd = (commands, files = {}, options = {}) => machine(files, { platform: "openbsd", commands, ...options });

  test("names itself, its machine and its online processors", () => {
    const hw =
      "hw.model=AMD Ryzen 5 PRO 4650U with Radeon Graphics\nhw.ncpu=12\nhw.vendor=LENOVO\nhw.product=20UH\nhw.version=ThinkPad T14s\nhw.ncpuonline=6\n";
    const pc = openbsd({ "sysctl hw": hw, kernel: "OpenBSD", release: "7.6" });
    expect(["os", "machine", "cpu"].map((id) => pc.text(id))).toEqual([
      "OpenBSD 7.6",
      "Lenovo ThinkPad T14s",
      "AMD Ryzen 5 PRO 4650U (6)",
    ]);
  });

  test("counts active and wired pages", () => {
    const output =
      "   4096 bytes per page\n1048576 pages managed\n 200000 pages active\n 9 pages inactive\n  62144 pages wired\n";
    expect(openbsd({ "vmstat -s": output }).text("memory")).toBe("1.0 GiB / 4.0 GiB");
  });

  test("reads its battery from the sensors, or else from apm", () => {
    const readings = [
      "volt0=10.00 VDC (voltage)",
      "current0=1.00 A (rate)",
      "amphour0=4.00 Ah (last full capacity)",
      "amphour3=2.00 Ah (remaining capacity), OK",
      "raw0=1 (battery discharging), OK",
    ];
    const sensors = readings.map((reading) => `hw.sensors.acpibat0.${reading}\n`).join("");
    expect(openbsd({ "sysctl hw.sensors": sensors }).fields("battery")).toEqual({
      percent: 50,
      status: "discharging",
      watts: 10,
      seconds_left: 7200,
    });
    const apm = (state) =>
      openbsd({
        "sysctl hw.sensors": "",
        apm: `Battery state: ${state} remaining, 20 minutes life estimate\nA/C adapter state: not connected\n`,
      });
    expect([apm("low, 30%").text("battery"), apm("absent, 0%").text("battery")]).toEqual(["30% (discharging)", ""]);
  });

  test("finds its GPU in the messages of the latest boot", () => {
    const boot = (driver, name) =>
      `\nOpenBSD 7.6 (GENERIC.MP)\n${driver}0 at pci0 dev 2 function 0 "${name}" rev 0x07\n`;
    const files = {
      "/var/run/dmesg.boot": boot("radeondrm", "ATI Radeon HD 5450") + boot("inteldrm", "Intel HD Graphics 520"),
    };
    expect(openbsd({}, files).text("gpu")).toBe("Intel HD Graphics 520");
  });

  test("reads its own form of the mount table", () => {
    const mount = "/dev/sd0a on / type ffs (local)\nnas:/x on /mnt type nfs (v3, udp)\n";
    expect(openbsd({ mount }, {}, { disks: { "/": [1, 2], "/mnt": [1, 2] } }).fields("disk_space")).toMatchObject([
      { mount: "/", filesystem: "ffs" },
    ]);
  });

  test("finds its window manager among the processes", () => {
    expect(openbsd({ "ps -axww.*": "  70     1 cwm\n" }, {}, { env: { DISPLAY: ":0" } }).text("wm")).toBe("cwm (X11)");
  });
});

test.each([
  ["freebsd", "backlight -q"],
  ["openbsd", "wsconsctl -n display.brightness"],
])("on %s, a brightness tool that gives nothing is not started at every run", (platform, command) => {
  const commands = { [command]: "" };
  const pc = machine({}, { platform, commands });
  expect([pc.reason("backlight"), pc.reason("backlight")]).toEqual(Array(2).fill(expect.stringContaining("no rights")));
  expect(pc.started).toEqual([command]);
  commands[command] = "70\n";
  pc.wait(3601);
  expect(pc.text("backlight")).toBe("70%");
});

test("NetBSD's disks are measured by df, since Node's figures are in the wrong unit", () => {
  const df = "Filesystem 1024-blocks Used Available Capacity Mounted on\n/dev/dk0 4194304 1048576 2936012 26% /\n";
  const commands = { mount: "/dev/dk0 on / type ffs (log, local)", "df -Pkl": df, "df -Pk -- /home": df };
  const pc = machine({}, { platform: "netbsd", commands, disks: { "/": [8, 32] } });
  expect([pc.text("disk_space"), pc.text("disk_space", { disks: ["/home"] })]).toEqual(
    Array(2).fill("1.0 GiB / 4.0 GiB"),
  );
});
