import { type Context, cachedRows, cachedText, orMissing, readText } from "../context/context.js";
import { wantsDetails } from "../context/details.js";
import type { Definition } from "../context/probe.js";
import { productText } from "../probes/known/firmware.js";
import { wslName } from "../probes/linux/environment.js";
import { addGpuDetails } from "../probes/linux/gpu-details.js";
import { AMD_NAMES, PCI_DEVICES, pciCardsAmong, pciDatabasePath, pciGpus } from "../probes/linux/pci.js";
import { windowsGpus } from "../probes/linux/wsl.js";
import type { Row } from "../snapshot/row.js";
import { textField } from "../snapshot/snapshot.js";
import { stamp } from "../system/system.js";
import { entry, lines } from "../text/strings.js";

interface Chip {
  vendor: string;
  model: string;
}

// GPUs that are part of a chip, by their kernel driver.
const builtIn = (): Record<string, Chip | undefined> => ({
  v3d: { vendor: "Broadcom", model: "VideoCore" },
  "vc4-drm": { vendor: "Broadcom", model: "VideoCore" },
  panfrost: { vendor: "ARM", model: "Mali" },
  panthor: { vendor: "ARM", model: "Mali" },
  lima: { vendor: "ARM", model: "Mali" },
  mali: { vendor: "ARM", model: "Mali" },
  msm: { vendor: "Qualcomm", model: "Adreno" },
  msm_dpu: { vendor: "Qualcomm", model: "Adreno" },
  adreno: { vendor: "Qualcomm", model: "Adreno" },
  asahi: { vendor: "Apple", model: "AGX" },
  etnaviv: { vendor: "Vivante", model: "GC" },
  powervr: { vendor: "Imagination", model: "PowerVR" },
  pvrsrvkm: { vendor: "Imagination", model: "PowerVR" },
  nvgpu: { vendor: "NVIDIA", model: "Tegra" },
});

const FIELDS = {
  vendor: "text",
  model: "text",
  driver: "text",
  slot: "text",
  type: "text",
  memory: "bytes",
  max_hertz: "hertz",
  celsius: "number",
} as const;

export const gpu = (): Definition<"gpu", typeof FIELDS> => ({
  id: "gpu",
  label: "GPU",
  description: "Each graphics processor",
  rows: "many",
  fields: FIELDS,
  text: (row) => productText(textField(row, "vendor"), textField(row, "model")),
  linux(context): Row<"gpu">[] {
    const cards = graphicsCards(context);
    const database = cards.length === 0 ? "" : pciDatabasePath(context);
    const rows = cachedRows(context, "gpu", gpuStamp(context, cards, database), () =>
      findGpus(context, cards, database),
    );
    if (rows.length === 0 && wslName(context) !== "") return orMissing(windowsGpus(context), "Windows names no GPU");
    if (wantsDetails(context, "gpu", ["type", "memory", "max_hertz", "celsius"])) {
      for (const row of rows) addGpuDetails(context, row);
    }
    return orMissing(rows, "no graphics device was found");
  },
});

function drmDevices(context: Context): string[] {
  const cards = context.system.list("/sys/class/drm").filter((name) => /^card\d+$/.test(name));
  return cards.map((card) => `/sys/class/drm/${card}/device`);
}

/** The folders of the graphics cards on the PCI bus. */
function graphicsCards(context: Context): string[] {
  const devices = context.system.list(PCI_DEVICES);
  if (devices.length === 0) return pciCardsAmong(context, drmDevices(context));
  const search = (): string =>
    pciCardsAmong(
      context,
      devices.map((name) => `${PCI_DEVICES}/${name}`),
    ).join("\n");
  // The number of devices changes when an external card is plugged in.
  return lines(
    context.boot === "" ? search() : cachedText(context, "graphics cards", `${context.boot} ${devices.length}`, search),
  );
}

/** Changes when a card is swapped or gets another driver, and when the tables of names are updated. */
function gpuStamp(context: Context, cards: string[], database: string): string {
  // A GPU that is part of a chip shows only once its driver has been loaded.
  if (cards.length === 0) return context.system.list("/sys/class/drm").join(" ");
  // sysfs gives a device's files new inode numbers each time the device is added.
  const states = cards.map(
    (card) => `${context.system.stat(`${card}/device`)?.inode ?? 0} ${context.system.readLink(`${card}/driver`) ?? ""}`,
  );
  return `${states.join(" ")} ${stamp(context.system, database)} ${stamp(context.system, AMD_NAMES)}`;
}

function findGpus(context: Context, cards: string[], database: string): Row<"gpu">[] {
  const folders = drmDevices(context);
  const rows = pciGpus(context, cards, database);
  const drivers = folders.map((folder) => entry(readText(context, `${folder}/uevent`), "DRIVER", "="));
  const chips = builtIn();
  const driver = drivers.find((name) => Object.keys(chips).includes(name)) ?? "";
  const chip = chips[driver];
  if (chip !== undefined) rows.push({ vendor: chip.vendor, model: chip.model, driver, type: "Integrated" });
  return rows;
}
