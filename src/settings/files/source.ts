import { clean } from "../../core/text/clean.js";
import { type Finding, type Place, placeAt, type Severity } from "./finding.js";
import { type KeyPath, type Locator, searchLocator, tomlLocator } from "./locate.js";

/** A file with this many findings is probably the wrong kind of file, and finding more would only cost time. */
const MAX_FINDINGS = 100;

/**
 * The TOML parser that keeps positions needs some 400 bytes of memory per character. In longer files, keys are found by
 * searching the text.
 */
const MAX_PARSED = 128 * 1024;

export function dotted(path: KeyPath): string {
  const parts = path.map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${clean(part.slice(0, 60))}`));
  return parts.join("").slice(1);
}

/** A file's text, which can say where in it a finding is. */
export class Source {
  /** False if no value can have a line that a backslash joins to the next, which spares locating each. */
  readonly hasJoinedLines: boolean;
  private locator: Locator | undefined;
  private count = 0;
  private hasError = false;

  constructor(
    readonly file: string,
    readonly text: string,
    private readonly findings: Finding[],
    private readonly isToml = true,
    /** What findings call the file. */
    readonly shownAs = file,
  ) {
    this.hasJoinedLines = text.includes('"""') && text.includes("\\\n");
  }

  get isFull(): boolean {
    return this.count >= MAX_FINDINGS;
  }

  report(severity: Severity, message: string, place?: Place): void {
    if (!this.takes(severity)) return;
    this.count++;
    this.hasError ||= severity === "error";
    this.findings.push({ severity, file: this.shownAs, message, place });
  }

  atKey(severity: Severity, path: KeyPath, message: string): void {
    if (!this.isFull) this.report(severity, message, this.placeOf(this.locate(path)?.key));
  }

  /** With `excerpt`, points at that text inside the value. */
  atValue(severity: Severity, path: KeyPath, message: string, excerpt?: string): void {
    if (!this.takes(severity)) return;
    const spot = this.locate(path);
    const inside = spot && excerpt ? this.text.indexOf(excerpt, spot.value) : -1;
    const offset = spot && inside >= 0 && inside < spot.end ? inside : spot?.value;
    this.report(severity, `${dotted(path)}: ${message}`, this.placeOf(offset));
  }

  /** Points at an offset in the text that a value holds. If it was written with escapes, points at the value's start. */
  inText(severity: Severity, path: KeyPath, message: string, { text, offset }: { text: string; offset: number }): void {
    if (!this.takes(severity)) return;
    const spot = this.locate(path);
    const start = spot ? this.text.indexOf(text, spot.value + 1) : -1;
    // In a file that is searched rather than parsed, a value's end is unknown, and is given as its start.
    const isInside = spot !== undefined && start >= 0 && (start < spot.end || spot.end === spot.value);
    this.report(severity, `${dotted(path)}: ${message}`, this.placeOf(isInside ? start + offset : spot?.value));
  }

  /** A value as it stands in the file, quotes and all. Empty if the file is too long to tell. */
  written(path: KeyPath): string {
    const spot = this.isParsed ? this.locate(path) : undefined;
    return spot === undefined ? "" : this.text.slice(spot.value, spot.end);
  }

  /** A file's first error is reported however many warnings came before it, since it decides the exit code. */
  private takes(severity: Severity): boolean {
    return !this.isFull || (severity === "error" && !this.hasError);
  }

  private get isParsed(): boolean {
    return this.isToml && this.text.length <= MAX_PARSED;
  }

  private locate(path: KeyPath): ReturnType<Locator> {
    this.locator ??= this.isParsed ? tomlLocator(this.text) : searchLocator(this.text);
    return this.locator(path);
  }

  private placeOf(offset: number | undefined): Place | undefined {
    return offset === undefined ? undefined : placeAt(this.text, offset);
  }
}
