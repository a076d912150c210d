import type { Plan } from "../../core/layout/plan.js";

/** The fields that a plan's variables and conditions name, as `cpu.celsius`. Only these of the costlier ones are read. */
export function namedFields(plan: Plan): string[] {
  const names = JSON.stringify(plan).match(/(?<=")[a-z_]+\.[a-z_\d]+(?=")/g) ?? [];
  return [...new Set(names)].filter((name) => !name.endsWith(".bar"));
}
