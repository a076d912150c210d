import type { Fields } from "../../snapshot/snapshot.js";
import { capture } from "../../text/strings.js";

/** A vendor and a model without trademarks, the chip's code name, or the vendor over again. */
export function gpuFields(vendorName: string, modelName: string): Fields {
  // pci.ids has `GA106 [GeForce RTX 3060]`.
  const sold = (capture(modelName, /\[(.+)\]/) || modelName).replace(/\((?:R|TM)\)/gi, "").trim();
  const leading = capture(sold, /^(AMD|ATI|NVIDIA|Intel|Apple|Qualcomm|Microsoft|VMware) /);
  const company = vendorName.replace(/^Advanced Micro.*/, "AMD").replace(/,? (?:Corp|Inc|Co\.|Ltd|Technolog).*/, "");
  const vendor = leading || company;
  const model = vendor !== "" && sold.startsWith(`${vendor} `) ? sold.slice(vendor.length + 1) : sold;
  return { vendor, model: model.replace(/\s+/g, " ") };
}
