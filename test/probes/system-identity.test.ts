import { describe, expect, test } from "vitest";
import { machine, under } from "./machine.js";

const dmi = (fields, more = {}) => machine({ ...under("/sys/class/dmi/id", fields), ...more });
const osRelease = (text) => machine({ "/etc/os-release": text }).fields("distro");

describe("the machine", () => {
  const board = { board_vendor: "ASUSTeK COMPUTER INC.\n", board_name: "PRIME B450M-A\n" };
  const placeholders = [
    "Not Applicable",
    "To Be Filled By O.E.M.",
    "Default string",
    "All Series",
    "System Product Name",
  ];

  test.each(placeholders)("is named after its board when the product is %s", (placeholder) => {
    expect(dmi({ sys_vendor: placeholder, product_name: placeholder, ...board }).text("machine")).toBe(
      "ASUS PRIME B450M-A",
    );
  });

  test("is named by the device tree when the board is a placeholder too", () => {
    const tree = { "/proc/device-tree/model": "Pine64 RockPro64 v2.1\0" };
    expect(dmi({ product_name: "Default string", board_name: "Default string" }, tree).text("machine")).toBe(
      "Pine64 RockPro64 v2.1",
    );
  });

  test("has Lenovo's marketing name rather than its part number", () => {
    const fields = { sys_vendor: "LENOVO", product_name: "21K3CTO1WW", product_version: "ThinkPad T14 Gen 4" };
    expect(dmi(fields).fields("machine", { fields: [] })).toEqual({ vendor: "Lenovo", model: "ThinkPad T14 Gen 4" });
    expect(dmi({ ...fields, product_family: "Default string" }).fields("machine")).toEqual({
      vendor: "Lenovo",
      model: "ThinkPad T14 Gen 4",
      product: "21K3CTO1WW",
      version: "ThinkPad T14 Gen 4",
    });
  });

  test("does not say its vendor twice", () => {
    expect(dmi({ sys_vendor: "HP", product_name: "HP EliteBook 840" }).text("machine")).toBe("HP EliteBook 840");
  });

  test("has a BIOS, a board and a chassis", () => {
    const pc = dmi({
      ...board,
      bios_vendor: "Example Inc.",
      bios_version: "1.4",
      bios_date: "03/21/2024",
      chassis_type: "138",
    });
    expect(["bios", "board", "chassis"].map((id) => pc.text(id))).toEqual([
      "Example 1.4 (2024-03-21)",
      "ASUS PRIME B450M-A",
      "Notebook",
    ]);
  });
});

describe("the distribution", () => {
  test("is read through single quotes, comments and a mixed-case ID", () => {
    const text =
      "# ID=commented\nVERSION_ID='3'\nID=Example # why not\nID_LIKE='Ubuntu debian'\nPRETTY_NAME='Example \\ 3'\n";
    expect(osRelease(text)).toEqual({ id: "example", like: ["ubuntu", "debian"], name: "Example \\ 3", version: "3" });
  });

  test("has its escapes undone", () => {
    expect(osRelease('ID=x\nPRETTY_NAME="The \\"X\\" \\$5 \\\\ OS"').name).toBe('The "X" $5 \\ OS');
  });

  test("is NAME and VERSION without a PRETTY_NAME", () => {
    expect(osRelease('\ufeffNAME=Plain Linux\r\nVERSION="7 (Seven)"\r\nID=plain\r\n').name).toBe(
      "Plain Linux 7 (Seven)",
    );
  });

  test.each([
    ["/usr/lib/os-release", "ID=vendor\nNAME=Vendor", "vendor", "Vendor"],
    ["/etc/lsb-release", 'DISTRIB_ID=Ubuntu\nDISTRIB_DESCRIPTION="Ubuntu 10.04 LTS"', "ubuntu", "Ubuntu 10.04 LTS"],
    [
      "/etc/redhat-release",
      "Red Hat Enterprise Linux AS release 4 (Nahant)",
      "rhel",
      "Red Hat Enterprise Linux AS 4 (Nahant)",
    ],
    ["/etc/redhat-release", "CentOS release 6.2 (Final)\n", "centos", "CentOS 6.2 (Final)"],
    ["/etc/debian_version", "5.0.3\n", "debian", "Debian GNU/Linux 5.0.3"],
    ["/etc/slackware-version", "Slackware 13.37.0\n", "slackware", "Slackware 13.37.0"],
  ])("is found with only %s", (path, text, id, name) => {
    expect(machine({ [path]: text }).fields("distro")).toMatchObject({ id, name });
  });

  test("takes its architecture from a program when the kernel does not say", () => {
    const header = Buffer.from([0x7f, 69, 76, 70, 2, 1, ...Array(12).fill(0), 183, 0]);
    expect(machine({ "/etc/os-release": "ID=x", "/bin/sh": header }).fields("distro").arch).toBe("aarch64");
  });
});

describe("the surroundings", () => {
  test.each([
    [{ "/.dockerenv": "" }, "Docker"],
    [{ "/run/.containerenv": "" }, "Podman"],
    [{ "/run/systemd/container": "lxc\n", "/sys/class/dmi/id/sys_vendor": "QEMU" }, "LXC on QEMU"],
    [{ "/proc/1/cgroup": "0::/kubepods/burstable/pod1\n" }, "Kubernetes"],
    [{ "/proc/sys/kernel/osrelease": "5.15.1-microsoft-standard-WSL2" }, "WSL 2"],
    [{ "/proc/sys/kernel/osrelease": "4.4.0-19041-Microsoft" }, "WSL 1"],
    [{ "/proc/cpuinfo": "flags\t: fpu hypervisor sse\n" }, "virtual machine"],
    [{ "/proc/cpuinfo": "flags\t: fpu sse\n" }, ""],
  ])("%j are recognised as %j", (files, text) => {
    expect(machine(files).text("virtualization")).toBe(text);
  });

  test("in Termux are Android, though /proc is hidden", () => {
    const prefix = "/data/data/com.termux/files/usr";
    const phone = machine(
      { [`${prefix}/var/lib/dpkg/status`]: "Status: install ok installed\n" },
      {
        env: { TERMUX_VERSION: "0.118", PREFIX: prefix },
        disks: { "/data": [10, 100] },
        commands: {
          "getprop ro.build.version.release": "14\n",
          "getprop ro.product.manufacturer": "Google\n",
          "getprop ro.product.model": "Pixel 8\n",
          uptime: "3600.5",
          release: "5.15.0",
        },
      },
    );
    expect(
      ["distro", "machine", "terminal", "packages", "uptime", "kernel", "disk_space"].map((id) => phone.text(id)),
    ).toEqual([
      "Android 14",
      "Google Pixel 8",
      "Termux 0.118",
      "1 (dpkg)",
      "1h",
      "5.15.0",
      "10.0 GiB / 100.0 GiB on /data",
    ]);
  });

  test.each([
    [{ "/proc/1/comm": "systemd\n" }, "systemd"],
    [{ "/proc/1/comm": "init\n", "/run/openrc/": "" }, "OpenRC"],
    [{ "/proc/1/comm": "init\n", "/sbin/init": { target: "runit-init" } }, "runit"],
    [{ "/proc/1/comm": "init\n", "/etc/inittab": "" }, "SysVinit"],
  ])("%j start with %s", (files, name) => {
    expect(machine(files).text("init")).toBe(name);
  });
});

describe("the user", () => {
  const files = {
    "/etc/hostname": "box\n",
    "/etc/passwd": "bob:x:7:1000::/:/bin/sh\nada:x:1000:100::/home/ada:/bin/zsh\n",
  };

  test("is the one tsfetch runs as, whatever USER says", () => {
    expect(machine(files, { env: { USER: "bob" } }).text("host")).toBe("ada@box");
  });

  test("comes from the environment without a passwd entry, and is left out without that", () => {
    expect(machine(files, { userId: 5, env: { USER: "ldap" } }).text("host")).toBe("ldap@box");
    expect(machine(files, { userId: 5 }).text("host")).toBe("box");
  });

  test("is listed once among those logged in, however many sessions they have", () => {
    const record = (type, name) => Buffer.concat([Buffer.from([type]), Buffer.alloc(43), Buffer.from(name)], 384);
    const utmp = Buffer.concat([
      record(2, "reboot"),
      record(7, "ada"),
      record(8, "gone"),
      record(7, "ada"),
      record(7, "bob"),
    ]);
    expect(machine({ "/run/utmp": utmp }).fields("users")).toEqual({ names: ["ada", "bob"], sessions: 3 });
  });

  test("is found through logind where there is no utmp", () => {
    const sessions = { 1: "USER=gdm\nCLASS=greeter\n", 2: "USER=ada\nCLASS=user\nSTATE=active\n", "2.ref": "" };
    expect(machine(under("/run/systemd/sessions", sessions)).text("users")).toBe("ada");
  });

  test("has a locale and an editor", () => {
    const env = { LANG: "en_GB.UTF-8", LC_ALL: "de_DE.UTF-8", EDITOR: "nano", VISUAL: "/opt/bin/code --wait" };
    expect(["locale", "editor"].map((id) => machine({}, { env }).text(id))).toEqual(["de_DE.UTF-8", "code"]);
  });
});
