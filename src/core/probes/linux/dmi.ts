import { type Probe, readFirst } from "../../context/context.js";

export function dmiField(probe: Probe, name: string): string {
  return readFirst(probe, [`/sys/class/dmi/id/${name}`, `/sys/devices/virtual/dmi/id/${name}`]);
}

/** The strings of a property of the device tree's root. */
export function deviceTree(probe: Probe, name: string): string[] {
  const text = readFirst(probe, [`/sys/firmware/devicetree/base/${name}`, `/proc/device-tree/${name}`]);
  return text.split("\0").filter((part) => part !== "");
}
