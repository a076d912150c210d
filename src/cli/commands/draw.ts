import { layout } from "../../layout/frame.js";
import { writeAs } from "../../output/write.js";
import { hasError, summarize } from "../../settings/finding.js";
import { coreIds } from "../../settings/rows.js";
import { chosenThemeFile, requestFor, themeOrFallback } from "../../settings/setup.js";
import type { LoadedTheme } from "../../settings/theme.js";
import type { Context } from "../context.js";
import type { Job } from "../job.js";
import { allowsCache, type Dependency, jobKey, saveJob } from "../job-cache.js";
import { print } from "../stdio.js";

/** Prints JSON, HTML and SVG itself. A drawing for the terminal is returned as a job, and saved for the next run. */
export async function draw(context: Context): Promise<Job | undefined> {
  const { flags, setup } = context;
  const theme = themeOrFallback(setup, chosenThemeFile(setup));
  const format = flags.json ? "json" : (flags.format ?? "ansi");
  if (format === "ansi" || format === "plain") return makeJob(context, theme);
  const text = format === "json" ? await snapshotText(context, theme) : await page(context, theme, format);
  context.report();
  print(text);
  return undefined;
}

/** Unless the user chose the rows, a snapshot holds every core readout, so that any theme can draw it. */
async function snapshotText(context: Context, theme: LoadedTheme): Promise<string> {
  const { given, setup } = context;
  const { show, hide = [] } = setup.settings;
  const offered = (): string[] =>
    given
      ? [...Object.keys(given.readouts), ...Object.keys(given.missing)]
      : [...coreIds(), ...context.plan(theme).ids];
  const { snapshot } = await context.collect([...new Set(show ?? offered())].filter((id) => !hide.includes(id)));
  return `${JSON.stringify(snapshot, undefined, 2)}\n`;
}

/** A page is not bound by the terminal's charset or colours. */
async function page(context: Context, theme: LoadedTheme, format: "html" | "svg"): Promise<string> {
  const { color } = context;
  const level = color === "never" ? "none" : color === "auto" || color === "always" ? "truecolor" : color;
  const { plan, ids } = context.plan(theme, false);
  const { snapshot } = await context.collect(ids);
  return writeAs(format, layout(plan, snapshot, context.width, level !== "none"), level);
}

async function makeJob(context: Context, theme: LoadedTheme): Promise<Job> {
  const { flags, setup, host } = context;
  const { inputs } = setup;
  const { plan, ids } = context.plan(theme);
  const isLive = flags.from === undefined && flags.root === undefined;
  const job: Job = {
    plan,
    request: requestFor(setup, context.toProbe(ids)),
    snapshot: isLive ? undefined : (await context.collect(ids)).snapshot,
    isPrivate: isLive && flags.private === true,
    color: context.color,
    width: flags.width,
    warnings: summarize(inputs.findings),
    exitCode: hasError(inputs.findings) ? 1 : 0,
  };
  if (inputs.repeatable && allowsCache(host.args)) {
    const listed = (values: Map<string, string>): Dependency[] =>
      Array.from(values, ([name, value]) => ({ name, value }));
    const key = jobKey(host.system, host.build, host.args);
    saveJob(host.system, { key, variables: listed(inputs.variables), files: listed(inputs.stamps), job });
  }
  return job;
}
