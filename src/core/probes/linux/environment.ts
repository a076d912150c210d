import { type Context, env, exists, readShared, readText } from "../../context/context.js";
import { capture, lookUp, type Names, nameTable } from "../../text/strings.js";
import { bigEndian, wordAt } from "../shared/bytes.js";

const knownContainer = nameTable(
  (): Names => ({
    docker: "Docker",
    podman: "Podman",
    lxc: "LXC",
    "lxc-libvirt": "LXC",
    oci: "OCI container",
    kubepods: "Kubernetes",
    flatpak: "Flatpak",
    "systemd-nspawn": "systemd-nspawn",
    libpod: "Podman",
  }),
);

export function kernelRelease(context: Context): string {
  return (
    readShared(context, "/proc/sys/kernel/osrelease") || capture(readShared(context, "/proc/version"), /version (\S+)/)
  );
}

/** `WSL 1`, `WSL 2`, or empty. */
export function wslName(context: Context): string {
  const release = kernelRelease(context);
  if (release.includes("Microsoft")) return "WSL 1";
  return release.includes("microsoft") || env(context, "WSL_DISTRO_NAME") !== "" ? "WSL 2" : "";
}

/** Empty outside a container. */
export function containerName(context: Context): string {
  if (env(context, "KUBERNETES_SERVICE_HOST") !== "") return "Kubernetes";
  if (exists(context, "/run/.containerenv")) return "Podman";
  if (exists(context, "/.dockerenv")) return "Docker";
  const declared = readText(context, "/run/systemd/container") || env(context, "container");
  if (declared !== "" && declared !== "wsl") return knownContainer(declared) || declared;
  if (exists(context, "/proc/vz") && !exists(context, "/proc/bc")) return "OpenVZ";
  return knownContainer(capture(readText(context, "/proc/1/cgroup"), /\/(kubepods|docker|libpod|lxc)\b/));
}

/** As `uname -m` has it. Kernels before 6.1 do not say, so there it comes from the ELF header of /bin/sh. */
export function architecture(context: Context): string {
  const declared = readText(context, "/proc/sys/kernel/arch");
  if (declared !== "") return declared;
  const header = context.system.readBytes("/bin/sh", 0, 20) ?? context.system.readBytes("/system/bin/sh", 0, 20);
  if (header === undefined || header.length < 20 || header[0] !== 0x7f) return "";
  const isLittleEndian = header[5] === 1;
  const machine = isLittleEndian ? wordAt(header, 18) : bigEndian(header, 18, 2);
  // The keys are ELF's numbers for machines. Byte 4 of the header tells 32 bits from 64, and byte 5 the byte order.
  if (machine === 21) return isLittleEndian ? "ppc64le" : "ppc64";
  const names32: Names = { "3": "i686", "8": "mips", "20": "ppc", "40": "arm", "243": "riscv32" };
  const names64: Names = {
    "8": "mips64",
    "22": "s390x",
    "43": "sparc64",
    "62": "x86_64",
    "183": "aarch64",
    "243": "riscv64",
    "258": "loongarch64",
  };
  return lookUp(header[4] === 2 ? names64 : names32, `${machine}`);
}
