import { collectNow } from "../../core/collect/collect.js";
import { defaultRequest } from "../../core/context/default-request.js";
import { flavourInName } from "../../core/probes/linux/flavours.js";
import { rowsOf, type Snapshot, textField } from "../../core/snapshot/snapshot.js";
import type { System } from "../../core/system/system.js";

/** What a system is called when picking its art, best first: its flavour, its ID, its ID_LIKE, its platform. */
export function identityOf(snapshot: Snapshot): string[] {
  const [system = {}] = [...rowsOf(snapshot, "distro"), ...rowsOf(snapshot, "os")];
  const like = Array.isArray(system.like) ? system.like : [];
  const flavour = textField(system, "flavour") || flavourInName(textField(system, "name"));
  const ids = [flavour, textField(system, "id"), ...like, snapshot.platform];
  return ids.filter((id) => id !== "").map((id) => id.toLowerCase());
}

export function probeIdentity(system: System): string[] {
  if (system.platform !== "linux") return [system.platform];
  return identityOf(collectNow(system, { ...defaultRequest(["distro"]), fields: [], useCache: false }).snapshot);
}
