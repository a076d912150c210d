import { type Context, readShared, readText } from "../../context/context.js";
import { entry, toNumber } from "../../text/strings.js";

export interface Supply {
  name: string;
  uevent: string;
}

const FOLDER = "/sys/class/power_supply";

/** The machine's own batteries and chargers, without those of mice and headsets. */
export function powerSupplies(context: Context): Supply[] {
  return context.system
    .list(FOLDER)
    .map((name) => ({ name, uevent: readShared(context, `${FOLDER}/${name}/uevent`) }))
    .filter((supply) => supplyText(context, supply, "scope") !== "Device" && !supply.name.startsWith("hid"));
}

/** One read of `uevent` has every attribute but, on older kernels, the type. */
export function supplyText(context: Context, supply: Supply, attribute: string): string {
  const value = entry(supply.uevent, `POWER_SUPPLY_${attribute.toUpperCase()}`, "=");
  if (value !== "" || (supply.uevent.includes("POWER_SUPPLY_") && attribute !== "type")) return value;
  return readText(context, `${FOLDER}/${supply.name}/${attribute}`);
}

/** Sizes and rates are in millionths. Drivers disagree on the sign of a flow. */
export function supplyAmount(context: Context, supply: Supply, attribute: string): number {
  return Math.abs(toNumber(supplyText(context, supply, attribute)) ?? 0) / 1e6;
}

export function isBattery(context: Context, supply: Supply): boolean {
  const type = supplyText(context, supply, "type");
  if (type !== "") return type === "Battery";
  return ["capacity", "energy_now", "charge_now"].some((attribute) => supplyText(context, supply, attribute) !== "");
}
