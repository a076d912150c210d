// Derivatives that keep their parent's ID in os-release, and give themselves away by a name, a session or a file.

import { type Context, cachedText, env, exists, readFirst, readText } from "../../context/context.js";
import { stamp } from "../../system/system.js";
import { capture, entry, lookUp, type Names, phrase, restOfLine, versionIn } from "../../text/strings.js";
import { kernelRelease } from "./environment.js";
import { type Distro, shellVariable } from "./os-release.js";

export interface Flavour {
  /** As its logo is called, if it has one. */
  id: string;
  shortName: string;
  /** With its version. */
  name: string;
}

const NAMES: Names = {
  antix: "antiX",
  armbian: "Armbian",
  bazzite: "Bazzite",
  bedrock: "Bedrock Linux",
  blackarch: "BlackArch",
  bluefin: "Bluefin",
  bodhi: "Bodhi",
  cachyos: "CachyOS",
  coreos: "Fedora CoreOS",
  dietpi: "DietPi",
  edubuntu: "Edubuntu",
  kubuntu: "Kubuntu",
  linuxlite: "Linux Lite",
  lubuntu: "Lubuntu",
  mx: "MX Linux",
  neon: "KDE neon",
  omarchy: "Omarchy",
  parrot: "Parrot",
  proxmox: "Proxmox VE",
  raspbian: "Raspberry Pi OS",
  truenas: "TrueNAS",
  "ubuntu-budgie": "Ubuntu Budgie",
  "ubuntu-cinnamon": "Ubuntu Cinnamon",
  "ubuntu-kylin": "Ubuntu Kylin",
  "ubuntu-mate": "Ubuntu MATE",
  "ubuntu-studio": "Ubuntu Studio",
  "ubuntu-unity": "Ubuntu Unity",
  xerolinux: "XeroLinux",
  xubuntu: "Xubuntu",
};
// By the parent's ID. Omarchy has had an os-release of its own only since version 4.
const SESSION_VARIABLES: Names = { ubuntu: "XDG_CONFIG_DIRS", arch: "OMARCHY_PATH" };
// A part of XDG_CONFIG_DIRS, which a flavour's own session sets. Plasma or Xfce added to Ubuntu is still Ubuntu.
const UBUNTU_SESSIONS: Names = {
  ubuntustudio: "ubuntu-studio",
  edubuntu: "edubuntu",
  kubuntu: "kubuntu",
  lubuntu: "lubuntu",
  xubuntu: "xubuntu",
  "xdg-mate": "ubuntu-mate",
  "xdg-budgie": "ubuntu-budgie",
  "xdg-cinnamon": "ubuntu-cinnamon",
  "xdg-ukui": "ubuntu-kylin",
  "xdg-unity": "ubuntu-unity",
};
// In order: DietPi and Proxmox may be built on Raspberry Pi OS, and MX on antiX.
const DEBIAN_FILES: Names = {
  dietpi: "/boot/dietpi/.version",
  proxmox: "/usr/bin/pveversion",
  mx: "/etc/mx-version",
  antix: "/etc/antix-version",
  raspbian: "/etc/rpi-issue",
};
const PROXMOX_PRODUCTS: Names = {
  "pve-manager": "Proxmox VE",
  "proxmox-backup-server": "Proxmox Backup Server",
  "pmg-api": "Proxmox Mail Gateway",
};
const PARENTS = ["debian", "ubuntu", "arch"];
const BEDROCK_RELEASES = [
  "/bedrock/etc/bedrock-release",
  "/bedrock/etc/os-release",
  "/bedrock/strata/bedrock/etc/os-release",
];
const ARMBIAN_RELEASE = "/etc/armbian-release";
const DPKG_STATUS = "/var/lib/dpkg/status";

/** The flavour that a system's name starts with; empty if none. Snapshots older than `flavour` have only this. */
export function flavourInName(name: string): string {
  if (name.startsWith("MX") && !/^MX\w/.test(name)) return "mx";
  return Object.keys(NAMES).find((id) => name.startsWith(lookUp(NAMES, id))) ?? "";
}

export function detectFlavour(context: Context, distro: Distro): Flavour | undefined {
  const variable = lookUp(SESSION_VARIABLES, distro.id);
  const session = variable === "" ? "" : env(context, variable).toLowerCase();
  const search = (): string => findFlavour(context, distro, session);
  // Most systems are no derivative, and need not look for each sign at every run.
  const changes = `${context.boot} ${distro.name} ${session}`;
  const id = context.boot === "" ? search() : cachedText(context, "flavour", changes, search);
  return id === "" || id === distro.id ? undefined : describe(context, distro, id);
}

function findFlavour(context: Context, distro: Distro, session: string): string {
  // Every stratum has the os-release of the distribution that it came from.
  if (isBedrock(context)) return "bedrock";
  const named = flavourInName(distro.name);
  // DietPi is also built on Armbian, and on the 32-bit Raspbian.
  if ((named === "armbian" || distro.id === "raspbian") && exists(context, lookUp(DEBIAN_FILES, "dietpi")))
    return "dietpi";
  if (named !== "" || !PARENTS.includes(distro.id)) return named;
  const signed = distro.id === "debian" ? debianFlavour(context) : "";
  if (signed !== "") return signed;
  if (distro.release.includes("ARMBIAN_PRETTY_NAME=") || exists(context, ARMBIAN_RELEASE)) return "armbian";
  if (distro.id === "arch") return session === "" ? lsbFlavour(context, distro) : "omarchy";
  // Since it moved to Plasma, Ubuntu Studio's session has no sign of its own.
  if (session.includes("plasma") && exists(context, "/var/lib/dpkg/info/ubuntustudio-desktop.list"))
    return "ubuntu-studio";
  const sign = Object.keys(UBUNTU_SESSIONS).find((part) => session.includes(part));
  return lsbFlavour(context, distro) || lookUp(UBUNTU_SESSIONS, sign ?? "");
}

export function isBedrock(context: Context): boolean {
  return (
    exists(context, "/bedrock") && ["strata", "etc/bedrock-release"].some((name) => exists(context, `/bedrock/${name}`))
  );
}

function debianFlavour(context: Context): string {
  const signed = Object.keys(DEBIAN_FILES).find((id) => exists(context, lookUp(DEBIAN_FILES, id)));
  if (signed !== undefined) return signed;
  // A container shares its host's kernel, so that alone proves nothing.
  const kernel = kernelRelease(context);
  if (kernel.endsWith("+truenas") && exists(context, "/usr/bin/midclt")) return "truenas";
  const tools = ["/usr/sbin/proxmox-backup-manager", "/usr/bin/pmgversion"];
  return kernel.endsWith("-pve") && tools.some((path) => exists(context, path)) ? "proxmox" : "";
}

/** Some derivatives replace only lsb-release, or have their os-release overwritten by an update of the parent's. */
function lsbFlavour(context: Context, distro: Distro): string {
  const text = readText(context, "/etc/lsb-release");
  const id = shellVariable(text, "DISTRIB_ID").toLowerCase();
  const isOwn = id !== "" && !id.startsWith(distro.id);
  return flavourInName(shellVariable(text, "DISTRIB_DESCRIPTION")) || (isOwn ? id : "");
}

function describe(context: Context, distro: Distro, id: string): Flavour {
  const shortName = lookUp(NAMES, id);
  const versioned = (version: string): Flavour => ({ id, shortName, name: phrase([shortName, version]) });
  if (flavourInName(distro.name) === id) return { id, shortName, name: distro.name };
  if (id === "proxmox") return proxmox(context);
  if (id === "bedrock") return versioned(versionIn(readFirst(context, BEDROCK_RELEASES)));
  if (id === "dietpi") return versioned(dietPiVersion(readText(context, lookUp(DEBIAN_FILES, id))));
  if (id === "truenas") return versioned(versionIn(readText(context, "/etc/version")));
  if (id === "armbian") {
    const named = shellVariable(distro.release, "ARMBIAN_PRETTY_NAME");
    return versioned(versionIn(named || shellVariable(readText(context, ARMBIAN_RELEASE), "VERSION")));
  }
  if (id === "raspbian") return versioned(capture(distro.name, /Linux (.+)/));
  const lsb = readText(context, "/etc/lsb-release");
  const release = shellVariable(lsb, "DISTRIB_RELEASE");
  if (id === "mx" || id === "antix")
    return versioned(capture(readText(context, lookUp(DEBIAN_FILES, id)), /^\w+-([\d.]+)/) || release);
  if (lsbFlavour(context, distro) !== id) return versioned(capture(distro.name, /^Ubuntu (.+)/));
  const own = shortName || shellVariable(lsb, "DISTRIB_ID");
  const description = shellVariable(lsb, "DISTRIB_DESCRIPTION");
  const namesParent = description === "" || description.toLowerCase().startsWith(distro.id);
  return { id, shortName: own, name: namesParent ? phrase([own, release]) : description };
}

function dietPiVersion(text: string): string {
  const parts = ["CORE", "SUB", "RC"].map((part) => shellVariable(text, `G_DIETPI_VERSION_${part}`));
  return parts.filter((part) => part !== "").join(".");
}

/** `pveversion` is a Perl program that takes most of a second, and prints the version of a package. */
function proxmox(context: Context): Flavour {
  const name = cachedText(context, "proxmox", stamp(context.system, DPKG_STATUS), () => {
    const status = `\n${readText(context, DPKG_STATUS)}\n\n`;
    for (const product of Object.keys(PROXMOX_PRODUCTS)) {
      const start = status.indexOf(`\nPackage: ${product}\n`);
      const record = start < 0 ? "" : status.slice(start, status.indexOf("\n\n", start));
      if (!entry(record, "Status", ":").endsWith(" installed")) continue;
      return `${lookUp(PROXMOX_PRODUCTS, product)}\n${versionIn(entry(record, "Version", ":"))}`;
    }
    return lookUp(NAMES, "proxmox");
  });
  return { id: "proxmox", shortName: restOfLine(name, 0), name: name.replace(/\n/, " ") };
}
