// Finds a C compiler for the native program for Linux.
import { spawnSync } from "node:child_process";

const PROCESSORS = { x64: "x86_64", arm64: "aarch64" };

const works = (name) => Boolean(name) && spawnSync(name, ["--version"]).status === 0;

/** The C compiler for a processor, as Node names it; undefined if there is none. */
export function findCompiler(arch = process.arch) {
  if (process.platform !== "linux") return undefined;
  const names = arch === process.arch ? [process.env.CC, "cc", "gcc", "clang"] : [`${PROCESSORS[arch]}-linux-gnu-gcc`];
  return names.find(works);
}

/**
 * The compiler of Debian's musl-dev, for this processor, unless `CC` has chosen another. With musl the program is a
 * third smaller. It also skips glibc's many questions to the processor at start-up, each slow in a virtual machine.
 */
export function findMuslCompiler(arch = process.arch) {
  if (process.platform !== "linux" || arch !== process.arch || process.env.CC) return undefined;
  return [`${PROCESSORS[arch]}-linux-musl-gcc`].find(works);
}

/** That compiler searches only musl's headers, so the folders that hold the kernel's are added after them. */
export function muslFlags(arch) {
  return ["-DSCR_MUSL", "-idirafter/usr/include", `-idirafter/usr/include/${PROCESSORS[arch]}-linux-gnu`];
}
