import { describe, expect, test } from "vitest";
import { edid } from "./display-servers.js";
import { BOOTED, machine, under } from "./machine.js";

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
