import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collectNow } from "../../src/core/collect/collect.js";
import { parseEdid } from "../../src/core/probes/desktop/edid.js";
import { shellVariable } from "../../src/core/probes/linux/os-release.js";
import { countRows } from "../../src/core/probes/packages/sqlite.js";
import { allReadouts, CORE_READOUTS, findReadout } from "../../src/core/readouts/registry.js";
import { rowsOf } from "../../src/core/snapshot/snapshot.js";
import { formatField } from "../../src/core/snapshot/units.js";
import { PLATFORMS } from "../../src/platforms/platforms.js";
import { BOOTED, machine, request } from "./machine.js";

const QUICK = { seed: 7, numRuns: 100 };
const ALL = allReadouts().map(({ id }) => id);
const laptop = JSON.parse(readFileSync(new URL("../fixtures/laptop.json", import.meta.url), "utf8"));
const worded = (id, wording = {}) => rowsOf(laptop, id).map((row) => findReadout(id).text(row, wording));

describe("the wording", () => {
  test("of the laptop is concise", () => {
    expect(CORE_READOUTS.flatMap(({ id, label }) => worded(id).map((text) => `${label}: ${text}`))).toEqual([
      "Host: user@laptop",
      "Machine: Lenovo ThinkPad T14 Gen 4",
      "Kernel: 6.12.8-arch1-1",
      "Distro: EndeavourOS",
      "DE: KDE Plasma 6.2.5",
      "WM: KWin (Wayland)",
      "Packages: 1284 (pacman)",
      "Packages: 17 (flatpak)",
      "Shell: zsh 5.9",
      "Terminal: kitty",
      "Local IP: 192.0.2.41 (wlan0)",
      "Brightness: 60%",
      "Resolution: 1920x1200 @ 60 Hz",
      "Resolution: 3840x2160 @ 60 Hz (DELL U2723QE)",
      "Uptime: 2d 4h 13m",
      "CPU: AMD Ryzen 7 PRO 7840U (16)",
      "CPU Load: 12%",
      "Memory: 9.0 GiB / 32.0 GiB",
      "Battery: 83% (discharging)",
      "GPU: AMD Radeon 780M",
      "Disk Space: 420.0 GiB / 476.0 GiB",
      "Swap: 0 B / 8.0 GiB",
      "Locale: en_US.UTF-8",
    ]);
  });

  test.each([
    ["longUptime", "uptime", "2 days, 4 hours, 13 minutes"],
    ["longShell", "shell", "/usr/bin/zsh 5.9"],
    ["longKernel", "kernel", "Linux 6.12.8-arch1-1"],
    ["physicalCores", "cpu", "AMD Ryzen 7 PRO 7840U (8)"],
    ["memoryPercentage", "memory", "9.0 GiB / 32.0 GiB (28%)"],
    ["diskSpacePercentage", "disk_space", "420.0 GiB / 476.0 GiB (88%)"],
  ])("follows %s", (name, id, text) => {
    expect(worded(id, { [name]: true })).toEqual([text]);
  });

  test.each([
    ["bytes", 1023, "1023 B"],
    ["bytes", 1024 ** 3 - 1, "1.0 GiB"],
    ["seconds", 0, "0s"],
    ["seconds", 86460, "1d 1m"],
    ["hertz", 5.13e9, "5.13 GHz"],
    ["hertz", 59.95, "60 Hz"],
    ["flag", false, "no"],
    ["list", ["a", "b"], "a, b"],
    ["percent", undefined, ""],
  ])("of %s %j is %j", (kind, value, text) => {
    expect(formatField(kind, value)).toBe(text);
  });

  test.each(allReadouts())("of $id is empty without fields, and tidy with any of them", (readout) => {
    const values = { text: "a", path: "/a", list: ["a"], flag: true };
    const fields = Object.entries(readout.fields).map(([name, kind]) => [name, values[kind] ?? 2]);
    expect(readout.text({}, {})).toBe("");
    const tidy = (some) =>
      expect(readout.text(Object.fromEntries(some), {})).not.toMatch(/undefined|NaN|\(\)|^\s|\s$|\s\s/);
    fc.assert(
      fc.property(fc.subarray(fields), (some) => void tidy(some)),
      { ...QUICK, numRuns: 30 },
    );
  });
});

describe("collecting", () => {
  test.each(["linux", ...Object.keys(PLATFORMS), "netbsd"])(
    "on %s, where nothing answers, gives each readout a row or a reason",
    (platform) => {
      const { readouts, missing } = machine({}, { platform, env: { HOME: "" } }).collect(ALL);
      expect([...Object.keys(readouts), ...Object.keys(missing)].sort()).toEqual([...ALL].sort());
      expect(Object.values(missing).join("\n")).not.toMatch(/undefined|not a function|Unexpected/);
      for (const id of Object.keys(readouts)) {
        for (const row of rowsOf({ readouts }, id)) expect(findReadout(id).text(row, {}), id).not.toBe("");
      }
    },
  );

  test("loses only the row of a probe that throws", () => {
    const addresses = () => {
      throw new Error("no\x1b[2J netlink");
    };
    const { system } = machine({ "/proc/uptime": "61" });
    const { snapshot } = collectNow({ ...system, addresses }, request(["local_ip", "uptime"], { fields: [] }));
    expect(snapshot).toEqual({
      schema: 1,
      platform: "linux",
      readouts: { uptime: { seconds: 61 } },
      missing: { local_ip: "no netlink" },
    });
  });

  test("reads nothing for readouts that were not asked for", () => {
    const pc = machine(BOOTED);
    pc.collect(["uptime"]);
    expect(new Set(pc.touched)).toEqual(new Set([...Object.keys(BOOTED), "/proc/uptime"]));
  });

  test("traces what each readout read, when asked to", () => {
    const { system } = machine({ "/proc/meminfo": "MemTotal: 1 kB\nSwapTotal: 1 kB" }, { env: { LANG: "C" } });
    const { traces } = collectNow(system, request(["memory", "swap", "locale"], { trace: true }));
    expect(traces.map(({ sources }) => sources)).toEqual([["/proc/meminfo"], ["/proc/meminfo"], ["$LANG"]]);
  });

  test("gives only declared, printable fields, whatever the files hold", () => {
    const pieces = [
      "processor",
      "model name",
      "CPU part",
      "MemTotal",
      "ID",
      "PRETTY_NAME",
      "/dev/a / b",
      "nameserver",
      "0x",
      "1",
      "-7",
      ":",
      "=",
      " ",
      "\n",
      '"',
      "\\",
      "\0",
      "\x1b[",
      "(",
      ")",
      "漢",
    ];
    const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" }).map((all) => all.join(""));
    const holds = (text) => {
      const { system } = machine({}, { parentProcessId: 9, read: () => text, list: () => ["0", "card0-a"] });
      const { snapshot } = collectNow(system, request(ALL, { useCache: false }));
      expect(Object.values(snapshot.missing).join("\n")).not.toMatch(/Cannot read|not a function|Invalid/);
      for (const readout of allReadouts()) {
        for (const [name, value] of rowsOf(snapshot, readout.id).flatMap(Object.entries)) {
          expect(readout.fields).toHaveProperty(name);
          expect(`${value}`).not.toMatch(/[\0-\x1f]|NaN|^$/);
        }
      }
    };
    fc.assert(fc.property(noise, holds), QUICK);
  });
});

describe("the parsers", () => {
  test("read back any value that a shell would have quoted", () => {
    const holds = (value) =>
      shellVariable(`A=1\nNAME="${value.replace(/["\\$`]/g, "\\$&")}"\n`, "NAME") === value.trim();
    fc.assert(fc.property(fc.string(), holds), QUICK);
  });

  test("find a positive mode or none in any EDID", () => {
    const holds = (body) => {
      const bytes = Uint8Array.from([0, 255, 255, 255, 255, 255, 255, 0, ...body]);
      bytes.set([0x70, 0x20, 120, 0, 0, 0x22], 128);
      const { mode } = parseEdid(bytes);
      return mode === undefined || (mode.width > 0 && mode.height > 0 && Number.isFinite(mode.hertz));
    };
    fc.assert(fc.property(fc.uint8Array({ minLength: 248, maxLength: 248 }), holds), QUICK);
  });

  test("count no rows in a file that is not a database", () => {
    const holds = (bytes) => countRows(machine({ "/db": bytes }).system, "/db", "Name") === undefined;
    fc.assert(fc.property(fc.uint8Array({ maxLength: 2048, size: "max" }), holds), QUICK);
  });
});

test("every platform's probes belong to a readout", () => {
  expect(ALL).toEqual(expect.arrayContaining(Object.values(PLATFORMS).flatMap(Object.keys)));
});
