import { collectNow } from "../../core/collect/collect.js";
import { defaultRequest } from "../../core/context/default-request.js";
import { rowsOf, type Snapshot, textField } from "../../core/snapshot/snapshot.js";
import type { System } from "../../core/system/system.js";

type Signs = [id: string, sign: RegExp][];

// These systems have their parent's ID, and give themselves away by their name, their session or a file.
const NAMES: Signs = [
  ["coreos", /^Fedora CoreOS/],
  ["kubuntu", /^Kubuntu/],
  ["lubuntu", /^Lubuntu/],
  ["xubuntu", /^Xubuntu/],
  ["ubuntu-mate", /^Ubuntu MATE/],
  ["neon", /^KDE neon/],
  ["mx", /^MX\b/],
  ["cachyos", /^CachyOS/],
  ["blackarch", /^BlackArch/],
  ["xerolinux", /^XeroLinux/],
];
const UBUNTU_SESSIONS: Signs = [
  ["kubuntu", /kubuntu/i],
  ["lubuntu", /lubuntu/i],
  ["xubuntu", /xubuntu/i],
  ["ubuntu-mate", /xdg-mate/],
];
const DEBIAN_FILES: [id: string, path: string][] = [
  ["mx", "/etc/mx-version"],
  ["raspbian", "/etc/rpi-issue"],
  ["proxmox", "/usr/bin/pveversion"],
];

const matching = (signs: Signs, text: string): string[] => signs.flatMap(([id, sign]) => (sign.test(text) ? id : []));

/** What a system is called when picking its art, best first: its flavour, its ID, its ID_LIKE, its platform. */
export function identityOf(snapshot: Snapshot): string[] {
  const [system = {}] = [...rowsOf(snapshot, "distro"), ...rowsOf(snapshot, "os")];
  const like = Array.isArray(system.like) ? system.like : [];
  const ids = [...matching(NAMES, textField(system, "name")), textField(system, "id"), ...like, snapshot.platform];
  return ids.filter((id) => id !== "").map((id) => id.toLowerCase());
}

export function probeIdentity(system: System): string[] {
  if (system.platform !== "linux") return [system.platform];
  const identity = identityOf(collectNow(system, { ...defaultRequest(["distro"]), useCache: false }).snapshot);
  return [...flavoursOf(identity[0], system), ...identity];
}

function flavoursOf(id: string | undefined, system: System): string[] {
  if (id === "ubuntu") return matching(UBUNTU_SESSIONS, system.env("XDG_CONFIG_DIRS") ?? "");
  return id === "debian" ? DEBIAN_FILES.flatMap(([flavour, path]) => (system.stat(path) ? flavour : [])) : [];
}
