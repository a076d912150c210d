import { clean } from "../../core/text/clean.js";
import { type Line, span } from "../../core/text/line.js";
import { BOLD, overlay, type Style } from "../../core/text/style.js";
import { cellsOf } from "../../core/text/width.js";
import { findBraces, type MarkupScope, type Tag } from "../../markup/markup.js";
import { selectionOf, type TextBuffer } from "../state/text-buffer.js";
import { LOOK } from "./look.js";

const VARIABLE: Style = { fg: 5, on: BOLD };

/** A tag is written in the colour that it sets. Its other attributes could make it unreadable. */
function tagLook(tag: Tag): Style {
  if (tag.kind !== "style") return tag.kind === "variable" ? VARIABLE : overlay(LOOK.muted, LOOK.strong);
  const paint = tag.style.fg ?? tag.style.bg;
  return { fg: typeof paint === "object" ? paint.stops[0] : paint, on: BOLD };
}

/** The line of a buffer that begins at `start`, with its tags, its selection and the ghost text at the cursor. */
export function editedLine(
  buffer: TextBuffer,
  start: number,
  text: string,
  completion: string,
  scope: MarkupScope | undefined,
): Line {
  const [from, to] = selectionOf(buffer);
  const tags = (scope ? [...findBraces(text, scope)] : []).flatMap(({ start, end, tag }) =>
    tag ? { start, end, look: tagLook(tag) } : [],
  );
  const line: Line = [];
  let [offset, nextTag] = [0, 0];
  // The blank at the end stands for the line break, which can be selected too.
  for (const cell of [...cellsOf(text), { text: " " }]) {
    if (start + offset === buffer.cursor) line.push(span(clean(completion), LOOK.muted));
    while ((tags[nextTag]?.end ?? Infinity) <= offset) nextTag++;
    const tag = tags[nextTag];
    const look = tag && tag.start <= offset ? tag.look : LOOK.plain;
    const style = start + offset >= from && start + offset < to ? LOOK.marked : look;
    const last = line.at(-1);
    const shown = /^[\x00-\x1f\x7f-\x9f]/.test(cell.text) ? "" : cell.text;
    if (last?.style === style) last.text += shown;
    else line.push(span(shown, style));
    offset += cell.text.length;
  }
  return line;
}
