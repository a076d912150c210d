import { type Context, readShared } from "../../context/context.js";
import { entry, toNumber } from "../../text/strings.js";

/** In bytes. From the file and never from sysinfo(2), which an LXC guest shares with its host. */
export function memoryField(context: Context, name: string): number | undefined {
  const kibibytes = toNumber(entry(readShared(context, "/proc/meminfo"), name, ":"));
  return kibibytes === undefined ? undefined : kibibytes * 1024;
}
