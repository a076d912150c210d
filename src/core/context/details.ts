import type { Context } from "./context.js";

/** Whether any of a readout's costlier fields is needed. A drawing needs only those that its variables name. */
export function wantsDetails(context: Context, id: string, fields: string[]): boolean {
  const named = context.request.fields;
  return named === undefined || (named.length > 0 && fields.some((field) => named.includes(`${id}.${field}`)));
}
