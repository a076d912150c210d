import type { Picture } from "../../art/image.js";
import { untitled } from "../../core/layout/card.js";
import { powerOf } from "../../core/layout/forms.js";
import type { Plan, SectionPlan } from "../../core/layout/plan.js";
import type { Units, Wording } from "../../core/snapshot/readout.js";
import { NAMED_DISK } from "../../core/snapshot/snapshot.js";
import { underlay } from "../../core/text/line.js";
import { TooMuchWork, WorkBudget } from "../../markup/work-budget.js";
import type { Config } from "../schema/config-schema.js";
import type { RowEntry, UnitSettings } from "../schema/row-schema.js";
import type { ThemeSettings } from "../schema/theme-schema.js";
import type { ArtContext } from "./art-context.js";
import { asciiOnly } from "./ascii-only.js";
import { assignRows, type RowChoice, readoutsIn } from "./assign-rows.js";
import { checkCost } from "./drawing-cost.js";
import type { Layer } from "./layer.js";
import { MarkupReader } from "./markup-reader.js";
import { merge } from "./merge.js";
import { planArt } from "./plan-art.js";
import { planBox } from "./plan-box.js";
import { planRows, planTree, ROOM_FOR_ROWS, type RowContext } from "./plan-rows.js";
import { planBar, planPalette, planTable } from "./plan-table.js";
import { styleParsers, withWordingLayer } from "./with-wording.js";

/** Layout draws no more lines than this. */
const MAX_ROWS = 2500;

export interface PlanContext extends Omit<ArtContext, "readerFor"> {
  /** `logoOnly` draws the art and nothing else. */
  flags: ArtContext["flags"] & { logoOnly?: boolean };
  rows: RowChoice;
  /** The `key` of each custom row that has one, by id. */
  keys: Record<string, string>;
  wording: Wording;
  /** The config's units, which override the theme's. */
  units?: UnitSettings;
}

export interface Planned {
  plan: Plan;
  /** The readouts that are drawn, and those that variables name. */
  ids: string[];
  /** Where the art comes from, in words. */
  artOrigin: string;
  /** What the art was made from, if that is an image. */
  picture?: Picture;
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

/** Throws `TooMuchWork` if the settings together ask for more than a shell should wait for. */
export function makePlan(asked: PlanContext): Planned {
  const context = asked.flags.logoOnly ? withOnlyArt(asked) : asked;
  const ascii = context.ascii || mergeLayers(context.layers).ascii_only === true;
  const theme = mergeLayers(withWordingLayer(context.layers, context.rows.custom), ascii);
  if ((theme.section ?? []).flatMap(({ show }) => show ?? []).length > MAX_ROWS) {
    throw new TooMuchWork("its sections have more than 2,500 rows in all, which is the limit");
  }
  // A text that sections or rows share is read once for each of them.
  const budget = new WorkBudget(8 << 20, "its sections and rows repeat more than 8 MiB of text, which is the limit");
  const parserFor = styleParsers(theme, context);
  const readerFor = (slots: string[]) => new MarkupReader(parserFor(slots), context.names, context.rows.hide, budget);
  const { art, artOrigin, reader, picture } = planArt(theme, { ...context, ascii, readerFor });
  const groups = assignRows(theme, context.rows);
  const sections = planSections(theme, groups, reader, ascii, context);
  const rows = sections.flatMap((section) => section.rows);
  const box = planBox(theme.box ?? {}, reader, ascii);
  const usualBox = JSON.stringify(untitled(box));
  const plan: Plan = {
    art,
    box,
    sections: sections.map((each) => (JSON.stringify(each.box) === usualBox ? { ...each, box: undefined } : each)),
    arrangement: theme.layout?.sections ?? "stack",
    columns: theme.layout?.columns ?? sections.length,
    table: planTable(theme, reader),
    bar: planBar(theme, reader, ascii),
    // A palette that has a row is not drawn again below them.
    palette: planPalette(rows.some(({ kind }) => kind === "palette") ? {} : theme),
    randomize: {
      key: theme.randomize?.key_color ?? false,
      separator: theme.randomize?.separator_color ?? false,
      pool: theme.randomize?.pool ?? "base",
    },
    wording: { ...context.wording, units: unitsOf({ ...theme.units, ...context.units }) },
    ellipsis: ascii ? "..." : "…",
  };
  checkCost(plan);
  const { show = theme.show ?? [], custom, hide } = context.rows;
  const shown = readoutsIn([...show, ...groups.flat()], custom).filter((id) => !hide.includes(id));
  const disks = rows.flatMap((row) => row.disks ?? []).map((path) => NAMED_DISK + path);
  return { plan, artOrigin, picture, ids: [...new Set([...shown, ...reader.named, ...disks])] };
}

function withOnlyArt(context: PlanContext): PlanContext {
  const { layers, flags, rows } = context;
  return {
    ...context,
    layers: layers.map(({ settings: { custom_ascii, styles, ascii_only, wording }, ...layer }) => ({
      ...layer,
      settings: { custom_ascii, styles, ascii_only, wording },
    })),
    flags: { ...flags, large: !flags.small && !/small$/i.test(flags.logo ?? "") },
    rows: { ...rows, show: [] },
  };
}

function unitsOf({ largest, ...units }: UnitSettings): Units | undefined {
  if (largest !== undefined) return { ...units, largest: powerOf(largest) };
  return Object.keys(units).length > 0 ? units : undefined;
}

function planSections(
  theme: ThemeSettings,
  groups: RowEntry[][],
  reader: MarkupReader,
  ascii: boolean,
  { keys, names, rows: choice, layers }: PlanContext,
): SectionPlan[] {
  // The titles of `[box]` are not shared. Layout puts them on the first and last box, once it knows which sections have
  // rows.
  const { titles: _outer, ...shared } = theme.box ?? {};
  const keyOf = (id: string): string => keys[id] ?? theme.keys?.[id] ?? names.readout(id)?.label ?? id;
  const context: RowContext = { theme, reader, choice, keyOf, room: ROOM_FOR_ROWS };
  const sections = groups.flatMap((entries, index) => {
    const section = theme.section?.[index];
    const rows = planRows(entries, section, context);
    if (rows.length === 0) return [];
    const box = merge(shared, section?.box ?? {});
    const titleStyle = reader.style(box.title_color);
    return {
      title: reader.lines(section?.title?.replace(/\r?\n$/, "")).map((line) => underlay(line, titleStyle)),
      box: planBox(box, reader, ascii),
      rows,
      tree: planTree(section, context, ascii),
    };
  });
  const message = "the rows come to more than 4 MiB in all, which is the limit; the last ones are left out";
  if (context.room < 0) layers.findLast(({ isBuiltIn }) => !isBuiltIn)?.source.atValue("error", ["show"], message);
  return sections;
}
