import { type Context, readText } from "../context/context.js";
import { wantsDetails } from "../context/details.js";
import type { LinuxReadout } from "../context/probe.js";
import {
  defaultInterfaces,
  defaultInterfacesV6,
  isVirtual,
  readRoutes,
  routedAddresses,
  sourceAddress,
} from "../probes/linux/network.js";
import { addressRow, chooseAddresses, isOn } from "../probes/shared/interfaces.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { itemAt, toNumber, withDetail } from "../text/strings.js";

export const localIp: LinuxReadout = {
  id: "local_ip",
  label: "Local IP",
  description: "The address of the interface that leads to the network",
  rows: "many",
  fields: {
    interface: "text",
    address: "text",
    prefix: "number",
    ipv6: "text",
    mac: "text",
    speed: "number",
    mtu: "number",
  },
  masks: { address: "192.0.2.1", ipv6: "2001:db8::1", mac: "00:00:5e:00:53:00" },
  text: (fields) => withDetail(textField(fields, "address"), textField(fields, "interface")),
  linux(context): Fields[] {
    const rows = findAddresses(context);
    if (wantsDetails(context, "local_ip", ["ipv6", "mac", "speed", "mtu"])) {
      for (const row of rows) addLinkDetails(context, row);
    }
    return rows;
  },
};

function findAddresses(context: Context): Fields[] {
  const named = context.request.interface;
  const routes = readRoutes(context);
  const routed = defaultInterfaces(routes);
  const virtual = (name: string): boolean => isVirtual(context, name);
  const likely = named || (routed.find((name) => !virtual(name)) ?? "");
  // /proc is quicker than listing every interface, but cannot tell apart two that share a subnet.
  const possible = likely === "" ? [] : routedAddresses(context, routes, likely);
  const quick = possible.filter((found) => found.interface === likely);
  const isEnough = quick.length > 0 && (possible.length === 1 || !context.system.live);
  if (isEnough) return quick.map(addressRow);
  const all = context.system.addresses();
  const rows = chooseAddresses(all, named, [...routed, ...defaultInterfacesV6(context)], virtual);
  if (rows.length < 2) return rows;
  const first: Fields = rows.at(0) ?? {};
  const name = deviceOf(first);
  const own = all.filter((found) => found.family === 4 && isOn(found, name));
  const source = sourceAddress(context, routes, name, own);
  const isSource = (row: Fields): boolean => textField(row, "address") === source;
  return [...rows.filter(isSource), ...rows.filter((row) => !isSource(row))];
}

function deviceOf(row: Fields): string {
  return itemAt(textField(row, "interface").split(":"), 0);
}

function addLinkDetails(context: Context, row: Fields): void {
  const name = deviceOf(row);
  const six = context.system.addresses().filter((found) => found.family === 6 && found.interface === name);
  // As text, a global address sorts before a private one, and that before a link's own.
  const reach = (address: string): string => (address.startsWith("f") ? address.slice(0, 2) : "");
  const nearest = itemAt(six.map((found) => reach(found.address)).sort(), 0);
  row.ipv6 = six.find((found) => reach(found.address) === nearest)?.address;
  row.mac = readText(context, `/sys/class/net/${name}/address`);
  // In Mbit/s. Virtual cards say -1.
  const speed = toNumber(readText(context, `/sys/class/net/${name}/speed`)) ?? 0;
  if (speed > 0) row.speed = speed;
  row.mtu = toNumber(readText(context, `/sys/class/net/${name}/mtu`));
}
