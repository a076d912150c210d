import {
  type Address,
  type DiskUsage,
  type FileInfo,
  MAX_READ,
  type Socket,
  type System,
} from "../core/system/system.js";
import { itemAt } from "../core/text/strings.js";
import {
  answer_bytes,
  answer_number,
  answer_text,
  blocked_calls,
  get_variable,
  has_cached,
  list_addresses,
  list_folder,
  newest_reader,
  parent_id,
  read_cache,
  read_file,
  read_lines_after,
  read_link,
  remove_file,
  socket_close,
  socket_connect,
  socket_receive,
  socket_send,
  start_reader,
  stat_disk,
  stat_file,
  stop_reader,
  user_id,
  write_cache,
} from "./libc.js";

/** This machine, through the C library. */
export function nativeSystem(): System {
  return {
    platform: "linux",
    live: true,
    env: (name) => textIf(get_variable(name)),
    read: (path) => textIf(read_file(path, 0, MAX_READ)),
    readBytes: (path, offset, length) => bytesIf(read_file(path, offset, length)),
    linesAfter: (path, prefix) => itemsIf(read_lines_after(path, prefix, MAX_READ)),
    list: (path) => itemsIf(list_folder(path)).sort(),
    readLink: (path) => textIf(read_link(path)),
    stat,
    diskUsage,
    addresses: (name) => itemsIf(list_addresses(name)).map((item) => toAddress(item.split(" "))),
    connect,
    startReading,
    now: () => Date.now(),
    userId: user_id(),
    parentProcessId: parent_id(),
    readCache: (path) => textIf(read_cache(path, MAX_READ)) ?? "",
    hasCached: (path) => has_cached(path),
    writeCache: (path, text) => write_cache(path, text),
    removeCached: (path) => {
      remove_file(path);
    },
    blockedCalls: () => blocked_calls(),
  };
}

export function textIf(isAnswered: boolean): string | undefined {
  if (!isAnswered) return undefined;
  let answer = "";
  answer_text((text) => {
    answer = text;
  });
  return answer;
}

function bytesIf(isAnswered: boolean): Uint8Array | undefined {
  if (!isAnswered) return undefined;
  let answer: Uint8Array = new Uint8Array(0);
  answer_bytes((bytes) => {
    answer = bytes;
  });
  return answer;
}

/** Each item of a list ends in a NUL. */
function itemsIf(isAnswered: boolean): string[] {
  return (textIf(isAnswered) ?? "").split("\0").slice(0, -1);
}

function stat(path: string): FileInfo | undefined {
  if (!stat_file(path)) return undefined;
  return {
    kind: answer_number(0) === 1 ? "file" : answer_number(1) === 1 ? "folder" : "other",
    size: answer_number(2),
    modified: answer_number(3),
    changed: answer_number(4),
    device: answer_number(5),
    inode: answer_number(6),
    owner: answer_number(7),
  };
}

function diskUsage(path: string): DiskUsage | undefined {
  if (!stat_disk(path)) return undefined;
  return { total: answer_number(0), free: answer_number(1), available: answer_number(2) };
}

function connect(address: string): Socket | undefined {
  const file = socket_connect(address);
  return file < 0 ? undefined : socketOf(file, () => socket_close(file));
}

function startReading(paths: string[]): Socket | undefined {
  const file = start_reader(`${paths.join("\0")}\0`);
  const id = newest_reader();
  return file < 0 ? undefined : socketOf(file, () => stop_reader(file, id));
}

function socketOf(file: number, close: () => void): Socket {
  return {
    send: (bytes) => socket_send(file, bytes),
    receive: (limit, milliseconds) => bytesIf(socket_receive(file, limit, milliseconds)),
    close,
  };
}

function toAddress(parts: string[]): Address {
  const address = itemAt(parts, 1);
  return {
    interface: itemAt(parts, 0),
    address,
    prefix: Number(itemAt(parts, 2)),
    family: address.includes(":") ? 6 : 4,
  };
}
