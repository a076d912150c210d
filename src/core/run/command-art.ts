import type { Plan } from "../layout/plan.js";
import { ART_ROW } from "../probes/custom.js";
import { rowsOf, type Snapshot, textField } from "../snapshot/snapshot.js";
import { ansiLines } from "../text/ansi-lines.js";
import { type Line, span, underlay } from "../text/line.js";
import { hideIdentity } from "./mask.js";

/** The plan with the output of `art_command` as its art. If the command gave none, the theme's own art stays. */
export function withCommandArt(plan: Plan, probed: Snapshot, isPrivate: boolean): Plan {
  const { commandStyle } = plan.art;
  if (commandStyle === undefined) return plan;
  const lines = ansiLines(decodeURIComponent(textField(rowsOf(probed, ART_ROW).at(0) ?? {}, "text")));
  if (lines.length === 0) return plan;
  const masked = (line: Line): Line => line.map((part) => span(hideIdentity(part.text, probed), part.style));
  const large = lines.map((line) => underlay(isPrivate ? masked(line) : line, commandStyle));
  return { ...plan, art: { ...plan.art, large, small: [] } };
}
