import type { LinuxReadout } from "../context/probe.js";
import { rendererReport } from "../probes/desktop/renderers.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { capture, entry, phrase, versionIn, withDetail } from "../text/strings.js";

const KEPT = "^(apiVersion|deviceType|deviceName|driverName|driverInfo) ";

export function vulkan(): LinuxReadout {
  return {
    id: "vulkan",
    label: "Vulkan",
    description: "The version of Vulkan on the first GPU, and its driver",
    rows: "one",
    fields: { version: "text", driver: "text", driver_version: "text", device: "text" },
    text: (fields) =>
      withDetail(
        textField(fields, "version"),
        phrase([textField(fields, "driver"), textField(fields, "driver_version")]),
      ),
    linux(context): Fields[] {
      const devices = rendererReport(context, "vulkaninfo", ["--summary"], "", KEPT).split("apiVersion").slice(1);
      // Mesa's software renderer is listed beside any real GPU.
      const device = devices.find((each) => !each.includes("DEVICE_TYPE_CPU")) ?? devices.at(0) ?? "";
      if (device === "") throw new Error("Vulkan has no device");
      return [
        {
          version: capture(device, /^.*?(\d+\.\d+\.\d+)/),
          driver: entry(device, "driverName", "="),
          driver_version: versionIn(entry(device, "driverInfo", "=")),
          device: entry(device, "deviceName", "="),
        },
      ];
    },
  };
}
