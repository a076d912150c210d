import { describe, expect, test } from "vitest";
import { GIB, machine, under } from "./machine.js";

const cpu = (cpuinfo, more = {}) => machine({ "/proc/cpuinfo": cpuinfo, ...more }).fields("cpu");
const numbered = (blocks) => blocks.map((block, index) => `processor\t: ${index}\n${block}\n\n`).join("");
const arm = (parts, implementer = "0x41") =>
  numbered(parts.map((part) => `CPU implementer\t: ${implementer}\nCPU part\t: ${part}`));
const meminfo = (gibibytes) => ({
  "/proc/meminfo": Object.entries(gibibytes)
    .map(([name, size]) => `${name}:   ${size * 1024 * 1024} kB\n`)
    .join(""),
});

describe("the processor", () => {
  test.each([
    ["12th Gen Intel(R) Core(TM) i5-1240P", "Intel Core i5-1240P"],
    ["Intel(R) Xeon(R) CPU     E5620  @ 2.40GHz", "Intel Xeon E5620"],
    ["AMD Ryzen 9 5950X 16-Core Processor", "AMD Ryzen 9 5950X"],
    ["AMD Ryzen 7 PRO 7840U w/ Radeon 780M Graphics", "AMD Ryzen 7 PRO 7840U"],
    ["Intel(R) Core(TM)2 Duo CPU P8600", "Intel Core 2 Duo P8600"],
    ["AMD FX(tm)-8350 Eight-Core Processor", "AMD FX-8350"],
    ["Intel(R) Xeon(R) CPU E5-2670 0 @ 2.60GHz", "Intel Xeon E5-2670"],
    ["Intel(R) Pentium(R) 4 CPU 3.00GHz", "Intel Pentium 4"],
    ["AMD A10-7850K Radeon R7, 12 Compute Cores 4C+8G", "AMD A10-7850K"],
    ["AMD A8-5600K APU with Radeon(tm) HD Graphics", "AMD A8-5600K"],
  ])("%s is called %s", (name, model) => {
    expect(cpu(numbered([`vendor_id\t: x\nmodel\t\t: 1\nmodel name\t: ${name}`])).model).toBe(model);
  });

  test("has the cores of all its sockets, without their second threads", () => {
    const places = [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ];
    const blocks = places.map(([socket, core]) => `model name\t: X\nphysical id\t: ${socket}\ncore id\t\t: ${core}`);
    expect(cpu(numbered(blocks))).toEqual({ model: "X", threads: 8, cores: 4, sockets: 2 });
  });

  test("says how many sockets it has, unless a hypervisor has made one of each thread", () => {
    const text = (flags) =>
      machine({
        "/proc/cpuinfo": numbered([0, 1].map((id) => `model name: X\nphysical id: ${id}\nflags: ${flags}`)),
      }).text("cpu");
    expect([text("fpu"), text("fpu hypervisor")]).toEqual(["2 x X (2)", "X (2)"]);
  });

  test("has its speed and temperature read only if they are named", () => {
    const pc = machine({
      "/proc/cpuinfo": numbered(["vendor_id: GenuineIntel\nmodel name: X @ 2.10GHz"]),
      ...under("/sys/devices/system/cpu/cpufreq", {
        "policy0/scaling_cur_freq": "800000",
        "policy1/scaling_cur_freq": "3100000",
      }),
      ...under("/sys/class/hwmon/hwmon0", { name: "coretemp", temp1_input: "47000" }),
    });
    const usual = { model: "X", threads: 1, vendor: "Intel", base_hertz: 2.1e9 };
    expect(pc.fields("cpu", { fields: [] })).toEqual(usual);
    expect(pc.fields("cpu", { fields: ["cpu.celsius"] })).toEqual({ ...usual, celsius: 47 });
    expect(pc.fields("cpu")).toEqual({ ...usual, hertz: 3.1e9, celsius: 47 });
  });

  test("has the architecture of its cores where an old kernel describes only one", () => {
    const text = `Processor\t: ARMv7 Processor rev 0 (v7l)\n${numbered(["", ""])}CPU implementer: 0x41\nCPU part: 0xc07\nHardware: MT6582\n`;
    expect(cpu(text).model).toBe("MT6582, ARMv7");
  });

  test("is named from ARM part numbers alone", () => {
    expect(cpu(arm(["0xd4f", "0xd4f"]))).toEqual({ model: "ARM Neoverse-V2", threads: 2 });
  });

  test("lists big cores before little ones, after the chip's name, with the top speed of any", () => {
    const more = {
      "/proc/device-tree/compatible": "pine64,rockpro64\0rockchip,rk3399\0",
      ...under("/sys/devices/system/cpu", {
        "cpu0/cpufreq/cpuinfo_max_freq": "1400000",
        "cpu2/cpufreq/cpuinfo_max_freq": "1800000",
      }),
    };
    expect(cpu(arm(["0xd03", "0xd03", "0xd08"]), more)).toEqual({
      model: "Rockchip RK3399, 1x Cortex-A72 + 2x Cortex-A53",
      threads: 3,
      max_hertz: 1.8e9,
    });
  });

  test("keeps the number of a part it does not know", () => {
    expect(cpu(arm(["0xfff"], "0x4e")).model).toBe("NVIDIA part 0xfff");
  });

  test("does not count Android's Processor line as a thread", () => {
    const text = `Processor\t: AArch64 Processor rev 4 (aarch64)\n${arm(["0xd03", "0xd03"])}Hardware\t: MT6765\n`;
    expect(cpu(text)).toEqual({ model: "MT6765, Cortex-A53", threads: 2 });
  });

  test("counts the numbered keys of s390x", () => {
    const lines = [1, 4, 5].map((index) => `processor ${index}: version = 00,  identification = 1,  machine = 8561\n`);
    expect(cpu(`vendor_id       : IBM/S390\n${lines.join("")}`)).toEqual({ model: "IBM z15 8561", threads: 3 });
  });

  test.each([
    ["cpu\t\t: POWER9 (raw), altivec supported", "POWER9"],
    ["isa\t\t: rv64imafdc_zicsr\nuarch\t\t: sifive,u74-mc", "sifive u74-mc"],
    ["isa\t\t: rv64imafdc_zicsr\nmvendorid\t: 0x489", "SiFive RISC-V rv64imafdc"],
    ["cpu model\t\t: MIPS 24Kc V7.4", "MIPS 24Kc V7.4"],
    ["Model Name\t\t: Loongson-3C5000", "Loongson-3C5000"],
  ])("described by %j is %s", (block, model) => {
    expect(cpu(numbered([block, block]))).toEqual({ model, threads: 2 });
  });

  test("keeps its row with invalid UTF-8 and escapes in its name", () => {
    const text = Buffer.concat([Buffer.from("processor: 0\nmodel name: Odd\x1b[31m "), Buffer.from([0xff, 10])]);
    expect(cpu(text).model).toBe("Odd \ufffd");
  });

  test("has a load that is the kernel's average over the online threads, at most 100%", () => {
    const loaded = (load) =>
      machine({ "/proc/loadavg": `${load} 0.5 0.25 1/2 3`, "/sys/devices/system/cpu/online": "0-2,7\n" });
    expect([loaded(1).text("cpu_load"), loaded(9).text("cpu_load")]).toEqual(["25%", "100%"]);
    expect(loaded(1).text("load_average")).toBe("1.00, 0.50, 0.25");
  });

  test("has its temperature read without touching a GPU's sensor", () => {
    const pc = machine(
      under("/sys/class/hwmon", {
        "hwmon0/name": "amdgpu",
        "hwmon0/temp1_input": "30000",
        "hwmon1/name": "k10temp",
        "hwmon1/temp1_input": "51625",
      }),
    );
    expect(pc.text("temperature")).toBe("52°C");
    expect(pc.touched).not.toContain("/sys/class/hwmon/hwmon0/temp1_input");
  });
});

describe("memory", () => {
  test("in use is the total less what is available", () => {
    const pc = machine(meminfo({ MemTotal: 16, MemFree: 1, MemAvailable: 12 }));
    expect(pc.fields("memory")).toEqual({ used: 4 * GIB, total: 16 * GIB, percent: 25 });
  });

  test("counts buffers and cache as free on a kernel without MemAvailable", () => {
    expect(machine(meminfo({ MemTotal: 16, MemFree: 1, Buffers: 2, SwapCached: 7, Cached: 3 })).text("memory")).toBe(
      "10.0 GiB / 16.0 GiB",
    );
  });

  test("of an LXC guest comes from its own /proc, as do swap and uptime", () => {
    const files = {
      ...meminfo({ MemTotal: 2, MemAvailable: 1, SwapTotal: 1, SwapFree: 0.5 }),
      "/proc/uptime": "90.5 1.0\n",
    };
    const guest = machine(files, { commands: { uptime: "9999999", memory: `${512 * GIB} 0` } });
    expect(["memory", "swap", "uptime"].map((id) => guest.text(id))).toEqual([
      "1.0 GiB / 2.0 GiB",
      "512.0 MiB / 1.0 GiB",
      "1m",
    ]);
  });

  test.each([
    ["above its minimum is free", 9, "", "4.0 GiB"],
    ["at its minimum is used", 0.5, "", "12.0 GiB"],
    ["is the host's in a container", 9, "lxcfs /proc/meminfo fuse.lxcfs rw 0 0", "12.0 GiB"],
  ])("in ZFS's cache %s", (_, size, mounts, used) => {
    const pc = machine({
      ...meminfo({ MemTotal: 16, MemAvailable: 4 }),
      "/proc/spl/kstat/zfs/arcstats": `name type data\nl2_size 4 7\nc_min 4 ${GIB}\nsize     4    ${size * GIB}\n`,
      "/proc/self/mounts": mounts,
    });
    expect(pc.text("memory")).toBe(`${used} / 16.0 GiB`);
  });

  test("has no swap row when there is no swap", () => {
    expect(machine(meminfo({ MemTotal: 1, SwapTotal: 0, SwapFree: 0 })).reason("swap")).toBe("there is no swap space");
  });
});

test.each([
  ["Intel(R) Xeon(R) CPU E7- 4870  @ 2.40GHz", "Intel Xeon E7-4870"],
  ["Six-Core AMD Opteron(tm) Processor 2435", "AMD Opteron 2435"],
])("an old server's %s is %s", (name, model) => {
  expect(machine({ "/proc/cpuinfo": `processor : 0\nmodel name : ${name}\n` }).fields("cpu")).toMatchObject({ model });
});
