import { type Context, cachedRows, orMissing, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { productText } from "../probes/known/firmware.js";
import { PCI_DEVICES, pciDatabasePath, pciGpus } from "../probes/linux/pci.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { stamp } from "../system/system.js";
import { entry, itemAt, lookUp } from "../text/strings.js";

// GPUs that are part of a chip, by their kernel driver.
const BUILT_IN =
  "v3d=Broadcom,VideoCore|vc4-drm=Broadcom,VideoCore|panfrost=ARM,Mali|panthor=ARM,Mali|lima=ARM,Mali|" +
  "mali=ARM,Mali|msm=Qualcomm,Adreno|msm_dpu=Qualcomm,Adreno|adreno=Qualcomm,Adreno|asahi=Apple,AGX|" +
  "etnaviv=Vivante,GC|powervr=Imagination,PowerVR|pvrsrvkm=Imagination,PowerVR|nvgpu=NVIDIA,Tegra";

export const gpu: LinuxReadout = {
  id: "gpu",
  label: "GPU",
  description: "Each graphics processor",
  rows: "many",
  fields: { vendor: "text", model: "text", driver: "text" },
  text: (fields) => productText(textField(fields, "vendor"), textField(fields, "model")),
  linux(context): Fields[] {
    const devices = context.system.list(PCI_DEVICES);
    const database = devices.length === 0 ? "" : pciDatabasePath(context);
    // The number of devices changes when an external card is plugged in.
    const changes = `${devices.length} ${database === "" ? "" : stamp(context.system, database)}`;
    const rows = cachedRows(context, "gpu", changes, () => findGpus(context, devices, database));
    return orMissing(rows, "no graphics device was found");
  },
};

function findGpus(context: Context, devices: string[], database: string): Fields[] {
  const cards = context.system.list("/sys/class/drm").filter((name) => /^card\d+$/.test(name));
  const folders = cards.map((card) => `/sys/class/drm/${card}/device`);
  const onBus = devices.map((name) => `${PCI_DEVICES}/${name}`);
  const rows = pciGpus(
    context,
    onBus.length > 0 ? onBus : folders,
    onBus.length > 0 ? database : pciDatabasePath(context),
  );
  const drivers = folders.map((folder) => entry(readText(context, `${folder}/uevent`), "DRIVER", "="));
  const driver = drivers.find((name) => lookUp(BUILT_IN, name) !== "");
  if (driver === undefined) return rows;
  const names = lookUp(BUILT_IN, driver).split(",");
  rows.push({ vendor: itemAt(names, 0), model: itemAt(names, 1), driver });
  return rows;
}
