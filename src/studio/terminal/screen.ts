import type { ReadStream } from "node:tty";
import { ansiLine } from "../../core/output/ansi.js";
import type { ColorLevel } from "../../core/text/color.js";
import { span, trimEnd } from "../../core/text/line.js";
import type { Key, Mouse } from "../state/events.js";
import type { Canvas } from "../view/canvas.js";
import { inputDecoder } from "./input.js";

// The second screen, bracketed paste, mouse drags and their SGR form; and no wrapping, so that a character whose width
// the terminal judges otherwise costs only its own row.
const ENTER = "\x1b[?1049h\x1b[?2004h\x1b[?1002h\x1b[?1006h\x1b[?7l";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[?1049l\x1b[?25h";
// The terminal shows what is between these all at once.
const [BEGIN_FRAME, END_FRAME] = ["\x1b[?2026h", "\x1b[?2026l"];
const [HIDE_CURSOR, SHOW_CURSOR] = ["\x1b[?25l", "\x1b[?25h"];
const ERASE_ROW = "\x1b[2K";

export interface ScreenOptions {
  keyboard: ReadStream;
  level: ColorLevel;
  draw(): Canvas;
  onInput(event: Key | Mouse): void;
  onResize(): void;
}

export interface FullScreen {
  /** Draws soon, and once for many calls. */
  refresh(): void;
  /** Gives the terminal back as it was. */
  close(): void;
}

export function screenSize(): { columns: number; rows: number } {
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
}

const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`;

/** Takes over the terminal. A frame sends only the rows that have changed. */
export function openScreen({ keyboard, level, draw, onInput, onResize }: ScreenOptions): FullScreen {
  const { stdout } = process;
  const decoder = inputDecoder(onInput);
  let shown: string[] = [];
  let due: NodeJS.Immediate | undefined;
  let isOpen = true;

  const paint = (): void => {
    due = undefined;
    const canvas = draw();
    const rows = rowsOf(canvas, level);
    const changes = rows.map((row, y) => (row === shown[y] ? "" : moveTo(0, y) + ERASE_ROW + row));
    const cursor = canvas.cursor ? moveTo(canvas.cursor.x, canvas.cursor.y) + SHOW_CURSOR : "";
    stdout.write(BEGIN_FRAME + HIDE_CURSOR + changes.join("") + cursor + END_FRAME);
    shown = rows;
  };
  const resized = (): void => {
    // The terminal has cut or moved what it showed.
    shown = [];
    onResize();
  };

  keyboard.setRawMode(true).setEncoding("utf8").on("data", decoder.feed);
  stdout.on("resize", resized).write(ENTER);
  return {
    refresh() {
      if (isOpen) due ??= setImmediate(paint);
    },
    close() {
      isOpen = false;
      clearImmediate(due);
      stdout.off("resize", resized).write(LEAVE);
      decoder.close();
      keyboard.off("data", decoder.feed).setRawMode(false).pause();
    },
  };
}

function rowsOf(canvas: Canvas, level: ColorLevel): string[] {
  return Array.from({ length: canvas.bounds.height }, (_, y) => {
    const line = trimEnd(canvas.line(y), true);
    if (level !== "none") return ansiLine(line, level);
    // Without colour, bold and inverse still show what is selected.
    const uncolored = line.map(({ text, style }) => span(text, { on: style.on }));
    return ansiLine(uncolored, "16");
  });
}
