import type { Fields } from "../../snapshot/snapshot.js";
import type { Address } from "../../system/system.js";

const VIRTUAL = [
  "tun",
  "tap",
  "wg",
  "utun",
  "ipsec",
  "tailscale",
  "zt",
  "nordlynx",
  "proton",
  "cscotun",
  "docker",
  "br-",
  "veth",
  "virbr",
  "vmnet",
  "vbox",
  "vethernet",
  "lxc",
  "lxd",
  "incus",
  "cni",
  "flannel",
  "cali",
  "podman",
  "dummy",
  "awdl",
  "llw",
  "vmware",
  "virtualbox",
  "openvpn",
  "wireguard",
];

/** Tunnels, and the bridges of containers and virtual machines. */
export function isVirtualName(name: string): boolean {
  const lower = name.toLowerCase();
  return lower.includes("vpn") || VIRTUAL.some((prefix) => lower.startsWith(prefix));
}

export function addressRow(address: Address): Fields {
  return { interface: address.interface, address: address.address, prefix: address.prefix };
}

/** An address that has a label, such as `eth0:1`, is listed under that. */
export function isOn(address: Address, name: string): boolean {
  return address.interface === name || address.interface.startsWith(`${name}:`);
}

/** The IPv4 addresses of one interface, or its first IPv6 one if it has none. Self-assigned ones do not count. */
function addressesOn(addresses: Address[], name: string): Fields[] {
  const usable = addresses.filter(
    (found) => isOn(found, name) && !found.address.startsWith("fe80") && !found.address.startsWith("169.254."),
  );
  const four = usable.filter((found) => found.family === 4);
  return (four.length > 0 ? four : usable.slice(0, 1)).map(addressRow);
}

/** The addresses of the named interface, or else of the first real one, trying those with a default route first. */
export function chooseAddresses(
  addresses: Address[],
  named: string,
  routed: string[],
  isVirtual: (name: string) => boolean,
): Fields[] {
  const names = named === "" ? [...routed, ...addresses.map((found) => found.interface)] : [named];
  const usable = (name: string): boolean => addressesOn(addresses, name).length > 0;
  const chosen = names.find((name) => !isVirtual(name) && usable(name)) ?? names.find(usable);
  if (chosen !== undefined) return addressesOn(addresses, chosen);
  throw new Error(named === "" ? "no interface has an address" : `there is no interface ${named} with an address`);
}
