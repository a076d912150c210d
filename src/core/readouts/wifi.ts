import { type Context, exists, orMissing, readText } from "../context/context.js";
import { program, want } from "../context/jobs.js";
import type { LinuxReadout } from "../context/probe.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText, percentOf } from "../snapshot/units.js";
import { findProgram } from "../system/paths.js";
import { capture, itemAt, lines, toNumber, withDetail, words } from "../text/strings.js";

export const wifi: LinuxReadout = {
  id: "wifi",
  label: "Wi-Fi",
  description: "The wireless network and the strength of its signal",
  rows: "many",
  fields: { interface: "text", ssid: "text", percent: "percent", dbm: "number" },
  masks: { ssid: "network" },
  text: (fields) =>
    withDetail(textField(fields, "ssid") || textField(fields, "interface"), fieldText(fields, "percent", "percent")),
  linux(context): Fields[] {
    const table = lines(readText(context, "/proc/net/wireless"));
    const connected = context.system
      .list("/sys/class/net")
      .filter(
        (name) =>
          exists(context, `/sys/class/net/${name}/phy80211`) || table.some((line) => line.startsWith(`${name}:`)),
      )
      .filter((name) => readText(context, `/sys/class/net/${name}/operstate`) === "up");
    return orMissing(
      connected.map((name) => describeLink(context, name, table.find((line) => line.startsWith(`${name}:`)) ?? "")),
      "no wireless interface is connected",
    );
  },
};

function describeLink(context: Context, name: string, statistics: string): Fields {
  const link = askForLink(context, name);
  const dbm = toNumber(itemAt(words(statistics), 3) || capture(link, /signal: (-\d+)/));
  // The usual scale: nothing at -100 dBm, and full from -50.
  const percent = dbm !== undefined && dbm < 0 ? percentOf(dbm + 100, 50) : undefined;
  return { interface: name, ssid: networkName(link), percent, dbm };
}

/** The kernel gives the network's name only over netlink, so a tool has to ask. None of these starts a scan. */
function askForLink(context: Context, name: string): string {
  const iw = findProgram(context.system, "iw") ?? ["/usr/sbin/iw", "/sbin/iw"].find((path) => exists(context, path));
  if (iw !== undefined) return want(context, program([iw, "dev", name, "link"]));
  const options = ["-t", "-e", "no", "-f", "ACTIVE,SSID", "device", "wifi", "list", "ifname", name, "--rescan", "no"];
  return want(context, program(["env", "LC_ALL=C", "nmcli", ...options]));
}

/** iw writes each byte outside ASCII as `\xNN`. */
function networkName(link: string): string {
  const name = capture(link, /^(?:\s*SSID: |yes:)(.*)/m);
  try {
    return decodeURIComponent(name.replace(/%/g, "%25").replace(/\\x([0-9a-f]{2})/g, "%$1"));
  } catch {
    return name;
  }
}
