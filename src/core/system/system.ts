/** Everything tsfetch can learn from a machine without starting a process. No method throws. */
export interface System {
  /** `linux`, `macos`, `windows`, `freebsd`, `openbsd`, ... Android counts as Linux. */
  platform: string;
  /** False under `--root`, where only the files are real. */
  live: boolean;
  /** An empty variable counts as unset. */
  env(name: string): string | undefined;
  /** The file as UTF-8, cut at `MAX_READ`. Never waits on a pipe or a device. */
  read(path: string): string | undefined;
  readBytes(path: string, offset: number, length: number): Uint8Array | undefined;
  /** The rest of each line that starts with an ASCII prefix, for files too big to hold as one text. */
  linesAfter(path: string, prefix: string): string[];
  /** The names in a folder, sorted; none if it cannot be listed. */
  list(path: string): string[];
  readLink(path: string): string | undefined;
  /** Follows symlinks. */
  stat(path: string): FileInfo | undefined;
  /** Blocks for as long as the file system does: never call it on a network mount. */
  diskUsage(path: string): DiskUsage | undefined;
  /** The addresses of one interface, or with an empty name of all. Those that are down and loopback are left out. */
  addresses(name: string): Address[];
  /** A Unix socket, by its full path or by `@` and its abstract name. Never waits. Probes use context/sockets.ts. */
  connect(address: string): Socket | undefined;
  /**
   * Has a copy of this process read files that may block. It sends each one's size, in two bytes with the low one first,
   * and then its bytes. Closing the socket ends it. Only the native program for Linux can. See context/slow-files.ts.
   */
  startReading?: (paths: string[]) => Socket | undefined;
  /** Milliseconds since 1970. */
  now(): number;
  /** -1 where there is none. */
  userId: number;
  parentProcessId: number;
  /** A file that `writeCache` wrote; empty if it is absent or damaged. */
  readCache(path: string): string;
  /** Whether such a file is there and undamaged. */
  hasCached(path: string): boolean;
  /** Replaces a file that only this user may read, whole or not at all, and adds its checksum. False on failure. */
  writeCache(path: string, text: string): boolean;
  removeCached(path: string): void;
  /** How many calls have failed because they were still blocked at the deadline. Only the native program can end one. */
  blockedCalls?: () => number;
  wide?: WideCalls;
}

/**
 * For scriptc: on Windows, its versions of Node's calls garble whatever is outside the system's old code page. So the
 * native program for Windows brings its own for the few that the core makes.
 */
export interface WideCalls {
  workingFolder(): string;
  /** False on failure, and if the file has to be new but is not. */
  writeFile(path: string, text: string, mustBeNew: boolean): boolean;
  /** False on failure. */
  startDetached(argv: string[]): boolean;
}

export const MAX_READ = 64 * 1024 * 1024;

export interface Socket {
  /** For a few kilobytes, which the kernel takes at once. */
  send(bytes: Uint8Array): void;
  /** What has come, as soon as any has. Empty if nothing did in that time; undefined once the peer has hung up. */
  receive(limit: number, milliseconds: number): Uint8Array | undefined;
  close(): void;
}

export interface FileInfo {
  kind: "file" | "folder" | "other";
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
  /** When the content or the metadata last changed; unlike `modified`, it cannot be set back. */
  changed: number;
  device: number;
  inode: number;
  owner: number;
}

/** In bytes. `available` leaves out the blocks kept for root. */
export interface DiskUsage {
  total: number;
  free: number;
  available: number;
}

export interface Address {
  interface: string;
  address: string;
  prefix: number;
  family: 4 | 6;
}

/** A text that changes whenever the file or folder does; empty if it is absent. */
export function stamp(system: System, path: string): string {
  const info = system.stat(path);
  if (info === undefined) return "";
  return `${info.inode}:${info.size}:${Math.floor(info.modified)}:${Math.floor(info.changed)}`;
}

/** Tells apart systems that share a home folder, such as a container and its host. Empty if there is only one kind. */
export function systemStamp(system: System): string {
  return system.platform === "linux" ? stamp(system, "/etc/os-release") : "";
}
