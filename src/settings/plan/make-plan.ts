import type { Plan, SectionPlan } from "../../core/layout/plan.js";
import type { Wording } from "../../core/snapshot/readout.js";
import { underlay } from "../../core/text/line.js";
import { StyleParser } from "../../markup/parse-style.js";
import type { Config } from "../schema/config-schema.js";
import type { ThemeSettings } from "../schema/theme-schema.js";
import type { Layer } from "../theme/theme.js";
import { asciiOnly } from "./ascii-only.js";
import type { ArtContext } from "./custom-art.js";
import { MarkupReader } from "./markup-reader.js";
import { merge } from "./merge.js";
import { planArt } from "./plan-art.js";
import { planBox } from "./plan-box.js";
import { planBar, planPalette, planTable } from "./plan-table.js";
import { assignRows, type RowChoice, shownIds } from "./rows.js";

export interface PlanContext extends Omit<ArtContext, "readerFor"> {
  rows: RowChoice;
  /** The keys that custom rows give themselves. */
  keys: Record<string, string>;
  wording: Wording;
}

export interface Planned {
  plan: Plan;
  /** The readouts that are drawn, and those that variables name. */
  ids: string[];
  /** Where the art comes from, in words. */
  artOrigin: string;
}

export function mergeLayers(layers: Layer[], ascii = false): ThemeSettings {
  return layers.reduce<ThemeSettings>(
    (theme, { settings, isBuiltIn }) => merge(theme, ascii && isBuiltIn ? asciiOnly(settings) : settings),
    {},
  );
}

export function wordingOf(config: Config): Wording {
  return {
    longUptime: config.long_uptime ?? false,
    longShell: config.long_shell ?? false,
    longKernel: config.long_kernel ?? false,
    physicalCores: config.physical_cores ?? false,
    memoryPercentage: config.memory_percentage ?? false,
    diskSpacePercentage: config.disk_space_percentage ?? false,
  };
}

export function makePlan(context: PlanContext): Planned {
  const ascii = context.ascii || mergeLayers(context.layers).ascii_only === true;
  const theme = mergeLayers(context.layers, ascii);
  const readerFor = (slots: string[]): MarkupReader =>
    new MarkupReader(new StyleParser(theme.styles, slots), context.names, context.rows.hide);
  const { art, artOrigin, reader } = planArt(theme, { ...context, ascii, readerFor });
  const shown = shownIds(theme, context.rows);
  const plan: Plan = {
    art,
    box: planBox(theme.box ?? {}, reader, ascii),
    sections: planSections(theme, shown, reader, ascii, context),
    arrangement: theme.layout?.sections ?? "stack",
    columns: theme.layout?.columns ?? shown.length,
    table: planTable(theme, reader),
    bar: planBar(theme, reader, ascii),
    palette: planPalette(theme),
    randomize: {
      key: theme.randomize?.key_color ?? false,
      separator: theme.randomize?.separator_color ?? false,
      pool: theme.randomize?.pool ?? "base",
    },
    wording: context.wording,
    ellipsis: ascii ? "..." : "…",
  };
  return { plan, artOrigin, ids: [...new Set([...shown, ...reader.named])] };
}

function planSections(
  theme: ThemeSettings,
  shown: string[],
  reader: MarkupReader,
  ascii: boolean,
  { keys, names }: PlanContext,
): SectionPlan[] {
  // The outer titles are put on the first and last box once it is known which sections have rows.
  const { titles: _outer, ...shared } = theme.box ?? {};
  return assignRows(theme, shown).flatMap((ids, index) => {
    if (ids.length === 0) return [];
    const section = theme.section?.[index];
    const box = merge(shared, section?.box ?? {});
    const rows = ids.map((id) => ({
      id,
      key: reader.line(keys[id] ?? theme.keys?.[id] ?? names.readout(id)?.label ?? id, id),
      format: reader.lines(theme.format?.[id], id),
    }));
    return {
      title: underlay(reader.line(section?.title), reader.style(box.title_color)),
      box: planBox(box, reader, ascii),
      rows,
    };
  });
}
