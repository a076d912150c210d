import { collectNow } from "../probes/collect.js";
import { defaultRequest } from "../probes/default-request.js";
import { rowsOf, type Snapshot, textField } from "../probes/snapshot.js";
import type { System } from "../system/system.js";

/** What a system is called when picking its art, best first: its ID, its ID_LIKE, its platform. */
export function identityOf(snapshot: Snapshot): string[] {
  const [system = {}] = [...rowsOf(snapshot, "distro"), ...rowsOf(snapshot, "os")];
  const like = Array.isArray(system.like) ? system.like : [];
  return [textField(system, "id"), ...like, snapshot.platform].filter((id) => id !== "").map((id) => id.toLowerCase());
}

export function probeIdentity(system: System): string[] {
  if (system.platform !== "linux") return [system.platform];
  return identityOf(collectNow(system, { ...defaultRequest(["distro"]), useCache: false }).snapshot);
}
