import { type Context, readText } from "../../context/context.js";
import type { Address } from "../../system/system.js";
import { itemAt, lines, restOfLine, words } from "../../text/strings.js";
import { isVirtualName } from "../shared/interfaces.js";

export interface Route {
  interface: string;
  /** The network, as a number. */
  destination: number;
  prefix: number;
  metric: number;
}

const ETHERNET = "1";

/** The kernel prints addresses in its own byte order; this reads them as a little-endian machine has them. */
function littleEndian(hex: string): number {
  return parseInt(`${hex.slice(6, 8)}${hex.slice(4, 6)}${hex.slice(2, 4)}${hex.slice(0, 2)}`, 16);
}

export function readRoutes(context: Context): Route[] {
  const routes: Route[] = [];
  for (const line of lines(readText(context, "/proc/net/route"))) {
    const fields = words(line);
    const mask = littleEndian(itemAt(fields, 7));
    if (Number.isNaN(mask) || itemAt(fields, 0) === "Iface") continue;
    routes.push({
      interface: itemAt(fields, 0),
      destination: littleEndian(itemAt(fields, 1)),
      prefix: 32 - Math.round(Math.log2(2 ** 32 - mask)),
      metric: Number(itemAt(fields, 6)),
    });
  }
  return routes;
}

/** The interfaces that have a default route, the preferred one first. */
export function defaultInterfaces(routes: Route[]): string[] {
  return routes
    .filter((route) => route.prefix === 0)
    .sort((a, b) => a.metric - b.metric)
    .map((route) => route.interface);
}

export function defaultInterfacesV6(context: Context): string[] {
  return lines(readText(context, "/proc/net/ipv6_route"))
    .filter((line) => line.startsWith(`${"0".repeat(32)} 00 `))
    .map((line) => line.slice(line.lastIndexOf(" ") + 1));
}

/** A tunnel may have any name, but is not of the Ethernet type, as Wi-Fi, bridges and bonds are. */
export function isVirtual(context: Context, name: string): boolean {
  if (isVirtualName(name)) return true;
  const type = readText(context, `/sys/class/net/${name}/type`);
  return type !== "" && type !== ETHERNET && context.system.stat(`/sys/class/net/${name}/device`) === undefined;
}

/** The local IPv4 addresses on the subnets that are routed through an interface. */
export function routedAddresses(context: Context, routes: Route[], name: string): Address[] {
  const trie = readText(context, "/proc/net/fib_trie");
  const found: Address[] = [];
  for (let at = trie.indexOf("host LOCAL"); at >= 0; at = trie.indexOf("host LOCAL", at + 1)) {
    const before = trie.slice(Math.max(0, at - 300), at);
    const address = restOfLine(before, before.lastIndexOf("-- ") + 3);
    const value = address.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
    const route = routes.find(
      (each) =>
        each.interface === name &&
        each.prefix >= 8 &&
        value >= each.destination &&
        value < each.destination + 2 ** (32 - each.prefix),
    );
    if (route === undefined || found.some((known) => known.address === address)) continue;
    found.push({ interface: name, address, prefix: route.prefix, family: 4 });
  }
  return found;
}
