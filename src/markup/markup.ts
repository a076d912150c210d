import type { Line } from "../core/text/line.js";
import { overlay, PLAIN, type Style } from "../core/text/style.js";
import { LineBuilder } from "./line-builder.js";
import { isBadWord, type StyleParser } from "./parse-style.js";

export interface MarkupScope {
  styles: StyleParser;
  /** The full name of a variable, or undefined if there is no such thing. */
  variable(name: string): string | undefined;
}

export type Tag =
  | { kind: "style"; style: Style }
  | { kind: "variable"; name: string }
  | { kind: "back" | "reset" | "break" | "escaped" };

/** A pair of braces. Without a `tag`, it is art. */
export interface Braces {
  start: number;
  end: number;
  inside: string;
  tag: Tag | undefined;
}

export const SHORT_TAGS = new Map([
  ["r", "red"],
  ["g", "green"],
  ["b", "blue"],
  ["c", "cyan"],
  ["m", "magenta"],
  ["y", "yellow"],
  ["B", "black"],
  ["W", "white"],
]);
const BRACES = /\{\{([^{}\n]{1,2048})\}\}|\{([^{}\n]{1,2048})\}/g;
// Faces such as {0,0} and { 8 } would otherwise be lists of palette indexes.
const FACE = /^[\s,+|]|[\s,+|]$|^\d+[\s,+|]+\d+$/;

export function* findBraces(text: string, scope: MarkupScope): Generator<Braces> {
  // The same tag is the same style throughout a text, so a gradient named on each line is still one gradient.
  const tags = new Map<string, Tag | undefined>();
  for (const match of text.matchAll(BRACES)) {
    const inside = match[1] ?? match[2] ?? "";
    if (!tags.has(inside)) tags.set(inside, readTag(inside, scope));
    const tag = tags.get(inside);
    const escaped = tag !== undefined && match[1] !== undefined;
    yield { start: match.index, end: match.index + match[0].length, inside, tag: escaped ? { kind: "escaped" } : tag };
  }
}

function readTag(inside: string, scope: MarkupScope): Tag | undefined {
  if (inside === "/") return { kind: "back" };
  if (inside === "-") return { kind: "reset" };
  if (inside === "n") return { kind: "break" };
  if (inside.startsWith("$")) {
    const name = scope.variable(inside.slice(1));
    return name === undefined ? undefined : { kind: "variable", name };
  }
  if (FACE.test(inside)) return undefined;
  const style = scope.styles.parse(SHORT_TAGS.get(inside) ?? inside, false);
  return isBadWord(style) ? undefined : { kind: "style", style };
}

/** Throws `TooLarge` past the limits on lines and columns. */
export function parseMarkup(text: string, scope: MarkupScope): Line[] {
  const builder = new LineBuilder();
  let earlier: Style[] = [];
  let style = PLAIN;
  let position = 0;
  for (const { start, end, inside, tag } of findBraces(text, scope)) {
    if (tag === undefined) continue;
    if (start > position) builder.add(text.slice(position, start), style);
    position = end;
    switch (tag.kind) {
      case "style":
        earlier.push(style);
        style = overlay(style, tag.style);
        break;
      case "back":
        style = earlier.pop() ?? PLAIN;
        break;
      case "reset":
        earlier = [];
        style = PLAIN;
        break;
      case "break":
        if (text[end] !== "\n" && !text.startsWith("\r\n", end)) builder.breakLine();
        break;
      case "variable":
        builder.addVariable(tag.name, style);
        break;
      case "escaped":
        builder.add(`{${inside}}`, style);
    }
  }
  builder.add(text.slice(position), style);
  return builder.lines;
}
