import { type Context, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { itemAt, unique, valuesOf, words } from "../text/strings.js";

export const dns: LinuxReadout = {
  id: "dns",
  label: "DNS",
  description: "The name servers that the system is set to use",
  rows: "one",
  fields: { servers: "list" },
  masks: { servers: "192.0.2.53" },
  text: (fields) => fieldText(fields, "servers", "list"),
  linux(context): Fields[] {
    const listed = nameServers(context, "/etc/resolv.conf");
    // That address is systemd-resolved's stub, which keeps the real ones in a file of its own.
    const behindStub = listed.includes("127.0.0.53") ? nameServers(context, "/run/systemd/resolve/resolv.conf") : [];
    if (listed.length === 0) throw new Error("/etc/resolv.conf names no server");
    return [{ servers: behindStub.length > 0 ? behindStub : listed }];
  },
};

function nameServers(context: Context, path: string): string[] {
  const servers = valuesOf(readText(context, path), "nameserver", "", Infinity).map((rest) => itemAt(words(rest), 0));
  return unique(servers.filter((server) => server !== ""));
}
