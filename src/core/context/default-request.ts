import type { ProbeRequest } from "./request.js";

export function defaultRequest(ids: string[]): ProbeRequest {
  return { ids, custom: [], disks: [], interface: "", currentShell: true, timeoutMs: 300, useCache: true };
}
