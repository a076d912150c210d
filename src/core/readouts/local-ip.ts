import type { LinuxReadout } from "../context/probe.js";
import {
  defaultInterfaces,
  defaultInterfacesV6,
  isVirtual,
  readRoutes,
  routedAddresses,
} from "../probes/linux/network.js";
import { addressRow, chooseAddresses } from "../probes/shared/interfaces.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { withDetail } from "../text/strings.js";

export const localIp: LinuxReadout = {
  id: "local_ip",
  label: "Local IP",
  description: "The address of the interface that leads to the network",
  rows: "many",
  fields: { interface: "text", address: "text", prefix: "number" },
  masks: { address: "192.0.2.1" },
  text: (fields) => withDetail(textField(fields, "address"), textField(fields, "interface")),
  linux(context): Fields[] {
    const named = context.request.interface;
    const routes = readRoutes(context);
    const routed = defaultInterfaces(routes);
    const virtual = (name: string): boolean => isVirtual(context, name);
    const likely = named || (routed.find((name) => !virtual(name)) ?? "");
    // /proc is quicker than listing every interface, but cannot tell apart two that share a subnet.
    const quick = likely === "" ? [] : routedAddresses(context, routes, likely);
    if (quick.length === 1 || (quick.length > 1 && !context.system.live)) return quick.map(addressRow);
    return chooseAddresses(context.system.addresses(), named, [...routed, ...defaultInterfacesV6(context)], virtual);
  },
};
