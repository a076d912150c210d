import { findReadout, READOUTS } from "../../core/readouts/registry.js";
import { didYouMean, fold } from "../files/suggest.js";

// macchina's names, current and older, where they differ from the id by more than spelling.
const ALIASES: Record<string, string> = {
  Distribution: "distro",
  OperatingSystem: "os",
  DesktopEnvironment: "de",
  WindowManager: "wm",
  Processor: "cpu",
  ProcessorLoad: "cpu_load",
  ProcessorUsage: "cpu_load",
  CpuUsage: "cpu_load",
  Brightness: "backlight",
  Disk: "disk_space",
};

/** The built-in readouts and the user's own rows, by any of their names. */
export class ReadoutNames {
  private readonly ids = new Map<string, string>();
  private readonly spellings: string[] = [];

  constructor(readonly custom: string[] = []) {
    for (const { id } of READOUTS) this.add(id, id);
    for (const [alias, id] of Object.entries(ALIASES)) this.add(alias, id);
    for (const id of custom) this.add(id, id);
  }

  find(name: string): string | undefined {
    return this.ids.get(fold(name.trim()));
  }

  /** The ids of those names that are known, each once. */
  findAll(names: string[]): string[] {
    return [...new Set(names.flatMap((name) => this.find(name) ?? []))];
  }

  unknown(name: string): string {
    return `unknown readout "${name.slice(0, 60)}"${didYouMean(name, this.spellings) || "; tsfetch readouts lists them"}`;
  }

  /** The full name of `{$name}`. In the format or key of readout `own`, its fields need no prefix. */
  variable(name: string, own?: string): string | undefined {
    const lower = name.toLowerCase();
    if (own !== undefined && fieldsOf(own).includes(lower)) return `${own}.${lower}`;
    const [readout = "", field, ...rest] = lower.split(".");
    const id = this.find(readout);
    if (id === undefined || field === undefined) return id;
    return rest.length === 0 && fieldsOf(id).includes(field) ? `${id}.${field}` : undefined;
  }

  variables(own?: string): string[] {
    const ids = [...new Set(this.ids.values())];
    return [
      ...(own ? fieldsOf(own) : []),
      ...ids,
      ...ids.flatMap((id) => fieldsOf(id).map((field) => `${id}.${field}`)),
    ];
  }

  private add(name: string, id: string): void {
    this.ids.set(fold(name), id);
    this.spellings.push(name);
  }
}

function fieldsOf(id: string): string[] {
  const fields = Object.keys(findReadout(id)?.fields ?? { text: "text" });
  return fields.includes("percent") ? [...fields, "bar"] : fields;
}
