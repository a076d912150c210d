// The native program and fastfetch with a battery, which is made up and mounted over the kernel's in a private namespace.
// It answers at once. A real one may keep both programs waiting for its firmware.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { timeFromShell } from "./measure.mjs";
import { isReady, shortAndUsual } from "./native.mjs";
import { figure, ratio } from "./report.mjs";

const SUPPLIES = "/sys/class/power_supply";
const BATTERY = {
  type: "Battery",
  status: "Discharging",
  present: 1,
  technology: "Li-poly",
  cycle_count: 12,
  voltage_now: 16_000_000,
  power_now: 7_000_000,
  energy_full_design: 57_000_000,
  energy_full: 52_000_000,
  energy_now: 40_000_000,
  capacity: 77,
  model_name: "Cell",
  manufacturer: "Example",
};

function makeSupplies(folder) {
  const battery = join(folder, "supplies/BAT0");
  mkdirSync(battery, { recursive: true });
  const attributes = Object.entries(BATTERY);
  for (const [name, value] of attributes) writeFileSync(join(battery, name), `${value}\n`);
  const uevent = attributes.map(([name, value]) => `POWER_SUPPLY_${name.toUpperCase()}=${value}\n`);
  writeFileSync(join(battery, "uevent"), uevent.join(""));
  return join(folder, "supplies");
}

export function laptop({ folder, env, rounds }) {
  if (!isReady("With a battery, started by bash, against fastfetch", ["fastfetch", "bash"])) return;
  if (!existsSync(SUPPLIES) || spawnSync("unshare", ["-rm", "true"]).status !== 0) {
    return figure("a made-up battery", undefined, "", { detail: "it cannot be mounted here" });
  }
  const inside = ["unshare", "-rm", "sh", "-c", `mount --bind "$0" ${SUPPLIES} && exec "$@"`, makeSupplies(folder)];
  const times = timeFromShell(shortAndUsual(), env, rounds * 8, inside);
  ratio("the short list", times.short, times.fastfetchShort);
  ratio("the default rows", times.usual, times.fastfetchUsual);
}
