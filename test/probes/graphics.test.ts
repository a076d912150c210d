import { describe, expect, test } from "vitest";
import { BOOTED, machine, under } from "./machine.js";

/** A 1920x1080 panel at 60 Hz, with a DisplayID block if it has a faster mode. */
function edid({ name = "", fast = 0, version = 2 } = {}) {
  const bytes = Buffer.alloc(fast ? 256 : 128);
  bytes.fill(0xff, 1, 7);
  bytes.writeUInt16LE(14850, 54);
  bytes.set([0x80, 0x18, 0x71, 0x38, 0x2d, 0x40], 56);
  if (name) bytes.write(`\0\0\0\xfc\0${name}\n`, 72, "latin1");
  if (!fast) return bytes;
  bytes.set([0x70, version << 4, 43, 2, 0, version === 2 ? 0x22 : 0x03, 0, 40], 128);
  for (const [at, hertz, flags] of [
    [136, 240, 0],
    [156, fast, 0x80],
  ]) {
    bytes.writeUIntLE((2000 * 1100 * hertz) / (version === 2 ? 1000 : 10_000) - 1, at, 3);
    bytes[at + 3] = flags;
    for (const [offset, size] of [
      [4, 1920],
      [6, 80],
      [12, 1080],
      [14, 20],
    ])
      bytes.writeUInt16LE(size - 1, at + offset);
  }
  return bytes;
}

const outputs = (files) => machine(under("/sys/class/drm", files));

describe("a display", () => {
  test("has the name and the first timing of its EDID", () => {
    expect(outputs({ "card0-DP-1/edid": edid({ name: "VIEW 24" }) }).text("resolution")).toBe(
      "1920x1080 @ 60 Hz (VIEW 24)",
    );
  });

  test.each([1, 2])("has the mode that a DisplayID %i block prefers", (version) => {
    expect(outputs({ "card0-eDP-1/edid": edid({ fast: 165, version }) }).text("resolution")).toBe("1920x1080 @ 165 Hz");
  });

  test("that is unplugged or switched off has no row, and one without an EDID has its first mode", () => {
    const pc = outputs({
      ...under("card0-DP-1", { status: "disconnected\n", edid: edid() }),
      ...under("card0-eDP-1", { status: "connected\n", enabled: "disabled\n", edid: edid() }),
      ...under("card0-Virtual-1", {
        status: "connected\n",
        enabled: "enabled\n",
        edid: "",
        modes: "1280x800\n640x480\n",
      }),
    });
    expect(pc.fields("resolution")).toEqual([{ width: 1280, height: 800, connector: "Virtual-1" }]);
  });

  const x11 = { "/tmp/.X11-unix/X1": "", "/usr/bin/xrandr": "" };
  const commands = {
    "xrandr -display :1 --current": "VNC-0 connected 1024x768+0+0\n   1920x1080  60.00\n   1024x768   75.03*+\n",
  };

  test("without DRM is asked of the X server, once", () => {
    const pc = machine(x11, { env: { DISPLAY: ":1", PATH: "/usr/bin" }, commands });
    expect([pc.text("resolution"), pc.text("resolution")]).toEqual(["1024x768 @ 75 Hz", "1024x768 @ 75 Hz"]);
    expect(pc.started).toHaveLength(1);
  });

  test("on another host is not asked, so no name is resolved", () => {
    const pc = machine(x11, { env: { DISPLAY: "desk.example:1", PATH: "/usr/bin" }, commands });
    expect(pc.collect(["resolution", "wm"]).readouts).toEqual({});
    expect(pc.started).toEqual([]);
  });
});

describe("a GPU", () => {
  const device = (address, vendor, id, kind = "0x030000") =>
    under(`/sys/bus/pci/devices/0000:${address}`, {
      vendor: `0x${vendor}\n`,
      device: `0x${id}\n`,
      class: `${kind}\n`,
      revision: "0xc4\n",
    });
  const DATABASE = "/usr/share/misc/pci.ids";
  const database = {
    [DATABASE]:
      "# list\n1002  Advanced Micro Devices, Inc. [AMD/ATI]\n\t15bf  Phoenix1\n10de  NVIDIA Corporation\n# note\n" +
      "\t2560  GA106M [GeForce RTX 3060 Mobile]\n\t\t1043 0001  A card\n8086  Intel Corporation\n\t9999  Other\n",
  };
  const laptop = () =>
    machine({
      ...BOOTED,
      ...database,
      ...device("01:00.0", "10de", "2560", "0x030200"),
      ...device("01:00.1", "10de", "228e", "0x040300"),
    });

  test("has the name it is sold under", () => {
    expect(laptop().fields("gpu")).toMatchObject([{ vendor: "NVIDIA", model: "GeForce RTX 3060 Mobile" }]);
  });

  test("is not woken: only the IDs that the kernel keeps are read", () => {
    const pc = laptop();
    pc.collect(["gpu"], { fields: [] });
    const read = pc.touched.filter((path) => path.startsWith("/sys/bus/pci")).map((path) => path.split("/").at(-1));
    expect(new Set(read)).toEqual(new Set(["class", "vendor", "device", "physfn", "driver"]));
    expect(pc.started).toEqual([]);
  });

  test("is looked up in pci.ids once in a boot", () => {
    const pc = laptop();
    pc.collect(["gpu"]);
    pc.files.set(DATABASE, database[DATABASE].replace("3060", "3070"));
    expect(pc.text("gpu")).toContain("3060");
    pc.write("/proc/sys/kernel/random/boot_id", "second");
    expect(pc.text("gpu")).toContain("3070");
  });

  test("does not take the name of another vendor's device", () => {
    expect(machine({ ...database, ...device("01:00.0", "10de", "9999") }).text("gpu")).toBe("NVIDIA device 10de:9999");
  });

  test("from AMD is told by its revision", () => {
    const ids = { "/usr/share/libdrm/amdgpu.ids": "1.0.0\n15BF,\tC3,\tAMD Radeon 760M\n15BF,\tC4,\tAMD Radeon 780M\n" };
    expect(machine({ ...database, ...ids, ...device("c1:00.0", "1002", "15bf") }).text("gpu")).toBe("AMD Radeon 780M");
  });

  test("is named by udev where there is no pci.ids", () => {
    const udev = { "/run/udev/data/+pci:0000:00:02.0": "E:ID_MODEL_FROM_DATABASE=Alder Lake-P [Iris Xe Graphics]\n" };
    expect(machine({ ...udev, ...device("00:02.0", "8086", "46a6") }).text("gpu")).toBe("Intel Iris Xe Graphics");
  });

  test("inside an ARM chip is known by its driver", () => {
    expect(outputs({ "card1/device/uevent": "DRIVER=panfrost\n" }).text("gpu")).toBe("ARM Mali");
  });
});
