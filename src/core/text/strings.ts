// Small helpers for text. The scanners among them search rather than split, since most of each file is of no interest.

/**
 * The item, or an empty text past the end. For scriptc: `items[index] ?? ""` would still count as possibly absent,
 * while `at` does not.
 */
export function itemAt(items: string[], index: number): string {
  return items.at(index) ?? "";
}

export function lines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

export function words(text: string): string[] {
  return text
    .trim()
    .split(/\s+/)
    .filter((word) => word !== "");
}

/** The parts that are not empty, with spaces between them. */
export function phrase(parts: string[]): string {
  return parts.filter((part) => part !== "").join(" ");
}

/** `main (detail)`, or as much of it as there is. */
export function withDetail(main: string, detail: string): string {
  return main === "" || detail === "" ? main : `${main} (${detail})`;
}

export function unique(items: string[]): string[] {
  return [...new Set(items)];
}

/** The number that the text starts with. */
export function toNumber(text: string): number | undefined {
  const value = parseFloat(text);
  return Number.isFinite(value) ? value : undefined;
}

/** The first group of the pattern; empty if it does not match. */
export function capture(text: string, pattern: RegExp): string {
  const match = text.match(pattern);
  // For scriptc: the template makes this a plain string, where an array's item counts as possibly absent.
  return match === null ? "" : `${match[1] ?? ""}`;
}

/** The first dotted number, as in the output of `--version`. */
export function versionIn(text: string): string {
  return capture(text, /(\d+(?:\.\d+)+)/);
}

/** The text from an index up to the end of its line. */
export function restOfLine(text: string, start: number): string {
  const end = text.indexOf("\n", start);
  return text.slice(start, end < 0 ? text.length : end);
}

/** Up to `limit` values of the lines `KEY SEPARATOR VALUE`, with any blanks around the separator. */
export function valuesOf(text: string, key: string, separator: string, limit: number): string[] {
  const found: string[] = [];
  for (let at = text.indexOf(key); at >= 0 && found.length < limit; at = text.indexOf(key, at + key.length + 1)) {
    if (at > 0 && text.charCodeAt(at - 1) !== 10) continue;
    const rest = restOfLine(text, at + key.length).trimStart();
    if (rest.startsWith(separator)) found.push(rest.slice(separator.length).trim());
  }
  return found;
}

export function entry(text: string, key: string, separator: string): string {
  return itemAt(valuesOf(text, key, separator, 1), 0);
}

export function unquote(text: string): string {
  const quote = text.charAt(0);
  return (quote === '"' || quote === "'") && text.length > 1 && text.endsWith(quote) ? text.slice(1, -1) : text;
}

/**
 * A table of display names, by the key that a system reports. Every constant is built at start-up, so a long table or
 * list that a warm run may not need is a `nameTable`, or is wrapped in a function.
 */
export type Names = Record<string, string | undefined>;

/** Empty if the key is not in the table. */
export function lookUp(table: Names, key: string): string {
  const name = table[key];
  // A key such as `constructor` would find a function of Object.prototype.
  return typeof name === "string" ? name : "";
}

/** Returns a `lookUp` in a table that is built when it is first asked. For scriptc: `build` must state its return type. */
export function nameTable(build: () => Names): (key: string) => string {
  let table: Names | undefined;
  return (key) => {
    const built = table ?? build();
    table = built;
    return lookUp(built, key);
  };
}
