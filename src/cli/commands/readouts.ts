import { allReadouts, describeReadout } from "../../core/readouts/registry.js";
import { readoutText } from "../../core/snapshot/readout.js";
import { rowsOf, type Snapshot } from "../../core/snapshot/snapshot.js";
import { wordingOf } from "../../settings/plan/make-plan.js";
import { type CommandContext, chalkFor } from "../context.js";
import { wantsJson } from "../flags.js";
import { asJson, listing } from "../listing.js";
import { print } from "../stdio.js";

export function everyId({ setup }: CommandContext): string[] {
  const { names, custom } = setup.config;
  const builtIn = allReadouts().filter(({ id }) => names.readout(names.find(id) ?? id) !== undefined);
  return [...builtIn, ...custom].map(({ id }) => id);
}

/** A readout's value on one line; empty if it is missing. */
export function textOf({ setup }: CommandContext, snapshot: Snapshot, id: string): string {
  const wording = wordingOf(setup.settings);
  return rowsOf(snapshot, id)
    .map((fields) => readoutText(describeReadout(id), fields, wording))
    .join(", ");
}

export async function listReadouts(context: CommandContext): Promise<void> {
  const chalk = chalkFor(context.host, context.flags);
  const ids = everyId(context);
  const { snapshot } = await context.collect(ids);
  const describe = (id: string): object => {
    const { label = id, description, fields = { text: "text" } } = context.setup.config.names.readout(id) ?? {};
    const text = textOf(context, snapshot, id) || undefined;
    return { id, label, description, fields, text, value: snapshot.readouts[id], missing: snapshot.missing[id] };
  };
  const rows = ids.flatMap((id) => [
    [id, textOf(context, snapshot, id) || `(missing: ${snapshot.missing[id] ?? "not in this snapshot"})`],
    ["", `fields: ${Object.keys(context.setup.config.names.readout(id)?.fields ?? { text: "text" }).join(" ")}`],
  ]);
  const tint = (text: string): string => (/^(?:fields: |\(missing: )/.test(text) ? chalk.dim(text) : text);
  context.report();
  print(wantsJson(context.flags) ? asJson(ids.map(describe)) : listing(rows, [chalk.bold, tint]));
}
