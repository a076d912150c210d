import { type Context, readFirst } from "../../context/context.js";

export function dmiField(context: Context, name: string): string {
  return readFirst(context, [`/sys/class/dmi/id/${name}`, `/sys/devices/virtual/dmi/id/${name}`]);
}

/** The strings of a property of the device tree's root. */
export function deviceTree(context: Context, name: string): string[] {
  const text = readFirst(context, [`/sys/firmware/devicetree/base/${name}`, `/proc/device-tree/${name}`]);
  return text.split("\0").filter((part) => part !== "");
}
