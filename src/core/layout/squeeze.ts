import { crop, joinLines, type Line, lineText, lineWidth, shorten, span, trimEnd, widest } from "../text/line.js";
import { itemOf } from "../text/lists.js";
import { PLAIN } from "../text/style.js";
import { cellsOf, textWidth } from "../text/width.js";
import type { Plan } from "./plan.js";
import type { Row } from "./row.js";

/**
 * How the values of a table are shortened to fit. It is the same for all rows, so that their bars stay equally long.
 */
export interface Squeeze {
  barGlyphs: number;
  /** Whether disks use their shorter wording. */
  brief: boolean;
}

const SHORTEST_BAR = 4;
const LONGEST_UNIT = " GiB".length;
/** A disk keeps its bar as long as its value has this many cells, for the bar and the mount point. */
const ROOM_FOR_BAR_AND_MOUNT = 16;

/**
 * Works out how to fit the values. Bars shrink first, all by the same amount. Before they get too short to read, disks
 * switch to their shorter wording. If that is not enough, the bars are left out. `rooms` holds the cells that each row
 * has for its value.
 */
export function squeezeFor(plan: Plan, rows: Row[], rooms: number[]): Squeeze {
  const whole = plan.bar.width;
  if (allFit(rows, rooms)) return { barGlyphs: whole, brief: false };
  const shortest = Math.min(whole, SHORTEST_BAR);
  const fitting = (brief: boolean): number => {
    let glyphs = whole;
    for (const [index, row] of rows.entries()) {
      const room = rooms.at(index) ?? 0;
      if (row.width <= room) continue;
      const isBrief = brief && row.mount !== "";
      const full = isBrief ? widest(row.redraw(whole, true)) : row.width;
      const perGlyph = widest(row.redraw(whole + 1, isBrief)) - full;
      if (perGlyph <= 0 || full <= room) continue;
      const most = whole - Math.ceil((full - room) / perGlyph);
      glyphs = Math.min(glyphs, isBrief && room >= ROOM_FOR_BAR_AND_MOUNT ? Math.max(shortest, most) : most);
    }
    return glyphs >= shortest ? glyphs : 0;
  };
  const usual = fitting(false);
  const isCrowded = (row: Row, index: number): boolean =>
    row.mount !== "" &&
    row.width > (rooms.at(index) ?? 0) &&
    widest(row.redraw(Math.max(usual, shortest), false)) > (rooms.at(index) ?? 0);
  const brief = rows.some((row, index) => isCrowded(row, index));
  return { barGlyphs: brief ? fitting(true) : usual, brief };
}

function allFit(rows: Row[], rooms: number[]): boolean {
  for (let index = 0; index < rows.length; index++) if (itemOf(rows, index).width > itemOf(rooms, index)) return false;
  return true;
}

/** An amount that does not fit in `room` even so is put briefly, which is better than cutting it. */
export function squeezed(plan: Plan, row: Row, squeeze: Squeeze, room: number): Line[] {
  const brief = squeeze.brief && row.mount !== "";
  const value = brief || squeeze.barGlyphs !== plan.bar.width ? row.redraw(squeeze.barGlyphs, brief) : row.value;
  const { briefAmount } = row;
  if (briefAmount === undefined || row.width <= room || plan.table.overflow === "wrap") return value;
  if (!losesNumber(value, row.mount, room)) return value;
  const shorter = row.redraw(squeeze.barGlyphs, true);
  if (!losesNumber(shorter, row.mount, room)) return shorter;
  const shortest = briefAmount();
  return losesNumber(shortest, row.mount, room) ? shorter : shortest;
}

/** Whether shortening a value to `room` would cut a number or its unit. A mount point's leading folders go first. */
function losesNumber(value: Line[], mount: string, room: number): boolean {
  const folders = Math.max(0, mount.lastIndexOf("/") - 1);
  return value.some((line) => {
    const text = lineText(line);
    if (lineWidth(line) <= room) return false;
    if (mount.length > 1 && text.includes(mount)) return lineWidth(line) - folders > room;
    return /\d/.test(text.slice(Math.max(0, room - LONGEST_UNIT - 1)));
  });
}

/**
 * Shortens a disk's line, keeping the last part of its mount point. The leading folders are cut first, and then the
 * words before the mount point.
 */
export function shortenBeforeMount(line: Line, mount: string, width: number, mark: string): Line {
  const text = lineText(line);
  // A slash within the line is the one between two sizes, not the root folder.
  const start = mount === "" || (mount === "/" && !text.endsWith("/")) ? -1 : text.lastIndexOf(mount);
  if (start < 0 || lineWidth(line) <= width) return shorten(line, width, mark);
  const head = crop(line, textWidth(text.slice(0, start)));
  const tail = lastCells(line, textWidth(text.slice(start)));
  const name = text.slice(start + Math.max(0, mount.lastIndexOf("/")));
  const least = Math.min(lineWidth(tail), textWidth(mark + name));
  // The first word is the bar, if there is one.
  const room = Math.max(
    width - least,
    Math.min(textWidth(text.slice(0, text.indexOf(" ") + 1)), Math.floor(width / 2)),
  );
  const kept = wholeWords(head, room);
  const rest = width - lineWidth(kept);
  if (lineWidth(tail) <= rest) return joinLines([kept, tail]);
  const cut = lineText(lastCells(tail, rest - textWidth(mark)));
  const end = lastCells(tail, textWidth(cut.slice(Math.max(0, cut.indexOf("/")))));
  return crop(joinLines([kept, [span(mark, tail.at(0)?.style ?? PLAIN)], end]), width);
}

/** As much of a line as fits, cut at a space, since half of a number would read as a different number. */
function wholeWords(line: Line, width: number): Line {
  if (lineWidth(line) <= width) return line;
  const text = lineText(crop(line, width));
  const kept = trimEnd(crop(line, textWidth(text.slice(0, text.lastIndexOf(" ") + 1))), false);
  return kept.length === 0 ? kept : kept.concat([span(" ", PLAIN)]);
}

function lastCells(line: Line, width: number): Line {
  const kept: Line = [];
  let skip = lineWidth(line) - width;
  for (const part of line) {
    let text = "";
    for (const cell of cellsOf(part.text)) {
      if (skip > 0) skip -= cell.width;
      else text += cell.text;
    }
    if (text !== "") kept.push(span(text, part.style));
  }
  return kept;
}
