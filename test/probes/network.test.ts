import { expect, test } from "vitest";
import { maskSnapshot } from "../../src/core/run/mask.js";
import { machine, under } from "./machine.js";

const hex = (address) => Buffer.from(address.split(".").map(Number).reverse()).toString("hex").toUpperCase();
const route = (name, destination, mask, metric = 0) =>
  `${name}\t${hex(destination)}\t00000000\t0001\t0\t0\t${metric}\t${hex(mask)}\t0\t0\t0\n`;
const routes = (...lines) => ({
  "/proc/net/route": `Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\n${lines.join("")}`,
});
const trie = (...addresses) => ({
  "/proc/net/fib_trie": `Main:\n${addresses.map((address) => `     |-- ${address}\n        /32 host LOCAL\n`).join("")}`,
});
const ANY = "0.0.0.0";

test("the address is the physical interface's, beside a VPN, docker0 and 170 veth devices", () => {
  const veths = Array.from({ length: 170 }, (_, index) => [`veth${index}`, `10.9.0.${index}`]);
  const addresses = [["docker0", "172.17.0.1"], ...veths, ["office", "10.8.0.2"], ["wlan0", "192.0.2.41"]];
  const files = {
    ...routes(route("office", ANY, ANY, 50), route("wlan0", ANY, ANY, 600)),
    "/sys/class/net/office/type": "65534\n",
  };
  expect(machine(files, { addresses }).fields("local_ip")).toEqual([
    { interface: "wlan0", address: "192.0.2.41", prefix: 24 },
  ]);
});

test("the address is found from /proc alone", () => {
  const files = {
    ...routes(route("eth0", ANY, ANY), route("eth0", "198.51.100.0", "255.255.254.0")),
    ...trie("127.0.0.1", "198.51.101.7"),
  };
  expect(machine(files).fields("local_ip")).toEqual([{ interface: "eth0", address: "198.51.101.7", prefix: 23 }]);
});

test("of two interfaces on one subnet, the route with the lower metric decides", () => {
  const subnet = (name, metric) => route(name, ANY, ANY, metric) + route(name, "192.0.2.0", "255.255.255.0");
  const files = { ...routes(subnet("wlan0", 600), subnet("eth0", 100)), ...trie("192.0.2.5", "192.0.2.9") };
  const addresses = [
    ["wlan0", "192.0.2.5"],
    ["eth0", "192.0.2.9"],
  ];
  expect(machine(files, { addresses }).text("local_ip")).toBe("192.0.2.9 (eth0)");
});

test("a named interface is shown whatever it is, and an unknown one says so", () => {
  const pc = machine(
    {},
    {
      addresses: [
        ["eth0", "192.0.2.9"],
        ["tun0", "10.8.0.2"],
      ],
    },
  );
  expect(pc.text("local_ip", { interface: "tun0" })).toBe("10.8.0.2 (tun0)");
  expect(pc.reason("local_ip", { interface: "eth9" })).toContain("no interface eth9");
});

test("a machine with only IPv6 shows its global address", () => {
  expect(
    machine(
      {},
      {
        addresses: [
          ["eth0", "fe80::1"],
          ["eth0", "2001:db8::5"],
        ],
      },
    ).text("local_ip"),
  ).toBe("2001:db8::5 (eth0)");
});

test("the name servers are those behind systemd's stub", () => {
  const files = {
    "/etc/resolv.conf": "# nameserver 192.0.2.99\nnameserver 127.0.0.53\n",
    "/run/systemd/resolve/resolv.conf": "nameserver 192.0.2.53 # home\nnameserver\t2001:db8::53\n",
  };
  expect(machine(files).text("dns")).toBe("192.0.2.53, 2001:db8::53");
});

test("Wi-Fi has its network's name and signal, and keeps its row without a tool to ask", () => {
  const files = {
    ...under("/sys/class/net", { "wlan0/phy80211/": "", "wlan0/operstate": "up\n", "eth0/operstate": "up\n" }),
    "/proc/net/wireless": "Inter-| sta-|\n face | tus |\n wlan0: 0000   45.  -65.  -256  0 0\n",
  };
  const commands = { "iw dev wlan0 link": "Connected to 00:00:5e:00:53:01\n\tSSID: Caf\\xc3\\xa9 100%\n" };
  expect(machine({ ...files, "/usr/sbin/iw": "" }, { commands }).text("wifi")).toBe("Café 100% (70%)");
  expect(machine(files).text("wifi")).toBe("wlan0 (70%)");
});

test.each([
  ["was set by hand", "default via 192.0.2.1 src 203.0.113.5 \n", "203.0.113.5"],
  ["is the first on the gateway's subnet", "default via 192.0.2.1 \n", "192.0.2.8"],
])("of several addresses, the source comes first when it %s", (_, output, first) => {
  const gateway = `eth0\t${hex(ANY)}\t${hex("192.0.2.1")}\t0003\t0\t0\t0\t${hex(ANY)}\n`;
  const files = {
    ...routes(gateway, route("eth0", "192.0.2.0", "255.255.255.0")),
    ...trie("192.0.2.8", "203.0.113.4", "203.0.113.5"),
    "/sbin/ip": "",
  };
  const addresses = [
    ["eth0", "203.0.113.4", 32],
    ["eth0:1", "203.0.113.5", 32],
    ["eth0", "192.0.2.8"],
  ];
  const pc = machine(files, { addresses, commands: { "ip -4 route show default dev eth0": output } });
  const shown = () => pc.fields("local_ip").map(({ address }) => address);
  expect(shown()[0]).toBe(first);
  pc.wait(86400);
  expect([shown()[0], shown().length, pc.started.length]).toEqual([first, 3, 1]);
});

test("an address has its link's details, which --private masks", () => {
  const addresses = ["192.0.2.9", "fe80::5", "fd00::5", "2a00:1::5"].map((address) => ["eth0", address]);
  const pc = machine(under("/sys/class/net/eth0", { address: "02:11:22:33:44:55", speed: "2500", mtu: "1500" }), {
    addresses,
  });
  expect(pc.fields("local_ip")).toMatchObject([
    { ipv6: "2a00:1::5", mac: "02:11:22:33:44:55", speed: 2500, mtu: 1500 },
  ]);
  expect(JSON.stringify(maskSnapshot(pc.collect(["local_ip"])))).not.toMatch(/2a00|22:33/);
});

test("Wi-Fi without wireless extensions has its signal from iw, or else from nmcli", () => {
  const files = under("/sys/class/net", { "wlan0/phy80211/": "", "wlan0/operstate": "up\n" });
  const commands = {
    "iw dev wlan0 link":
      "Connected to 02:11:22:33:44:55 (on wlan0)\n\tSSID: Home\n\tfreq: 6115.0\n\tsignal: -60 dBm\n" +
      "\trx bitrate: 2882.3 MBit/s 160MHz EHT-MCS 13\n\ttx bitrate: 720.6 MBit/s 160MHz EHT-MCS 3\n",
    "env LC_ALL=C nmcli.*": "no:90:2412 MHz:WPA2:Other\nyes:64:5180 MHz:WPA3:A:B\n",
  };
  const pc = machine({ ...files, "/usr/sbin/iw": "" }, { commands });
  expect(pc.fields("wifi", { fields: [] })).toMatchObject([
    { ssid: "Home", percent: 80, band: 6, channel: 33, rx_rate: 2882.3, tx_rate: 720.6, protocol: "Wi-Fi 7" },
  ]);
  expect(pc.started).toHaveLength(1);
  expect(JSON.stringify(maskSnapshot(pc.collect(["wifi"])))).not.toMatch(/Home|22:33/);
  expect(machine(files, { commands }).fields("wifi")).toMatchObject([
    { ssid: "A:B", percent: 64, band: 5, channel: 36, security: "WPA3" },
  ]);
});
