import { cachedRows, type Probe, readText } from "../context/context.js";
import { machineFromFirmware, productText } from "../probes/known/firmware.js";
import { deviceTree, dmiField } from "../probes/linux/dmi.js";
import { containerName, wslName } from "../probes/linux/environment.js";
import { androidProperty } from "../probes/linux/os-release.js";
import type { Readout } from "../snapshot/readout.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { entry, itemAt } from "../text/strings.js";

export const machine: Readout = {
  id: "machine",
  label: "Machine",
  description: "The maker and model of the computer",
  rows: "one",
  fields: { vendor: "text", model: "text" },
  text: (fields) => productText(textField(fields, "vendor"), textField(fields, "model")),
  linux(probe): Fields[] {
    const rows = cachedRows(probe, "machine", "", () => fromHardware(probe));
    if (rows.length > 0) return rows;
    const phone = androidProperty(probe, "ro.product.model");
    if (phone !== "") return [{ vendor: androidProperty(probe, "ro.product.manufacturer"), model: phone }];
    const guest = wslName(probe) || containerName(probe);
    if (guest === "") throw new Error("neither DMI nor a device tree names the machine");
    return [{ model: guest }];
  },
};

function fromHardware(probe: Probe): Fields[] {
  const rows = machineFromFirmware((name) => dmiField(probe, name));
  if (rows.length > 0) return rows;
  const model = itemAt(deviceTree(probe, "model"), 0) || fromCpuinfo(readText(probe, "/proc/cpuinfo"));
  return model === "" ? [] : [{ model }];
}

/** Raspberry Pi, POWER and MIPS kernels name the machine there. */
function fromCpuinfo(cpuinfo: string): string {
  if (entry(cpuinfo, "vendor_id", ":") !== "") return "";
  return entry(cpuinfo, "Model", ":") || entry(cpuinfo, "model", ":") || entry(cpuinfo, "machine", ":");
}
