import type { ReadStream } from "node:tty";
import type { Terminal } from "@earendil-works/pi-tui/dist/terminal.js";
import { CURSOR_MARKER, TUI } from "@earendil-works/pi-tui/dist/tui.js";
import { sliceByColumn, visibleWidth } from "@earendil-works/pi-tui/dist/utils.js";
import { ansiLine } from "../../core/output/ansi.js";
import type { ColorLevel } from "../../core/text/color.js";
import { type Line, span, trimEnd } from "../../core/text/line.js";
import type { Key, Mouse } from "../state/events.js";
import type { Canvas } from "../view/canvas.js";
import { inputDecoder } from "./input.js";

// The second screen, bracketed paste, mouse drags and their SGR form; and no wrapping, so that a character whose width
// the terminal judges otherwise costs only its own row.
const ENTER = "\x1b[?1049h\x1b[?2004h\x1b[?1002h\x1b[?1006h\x1b[?7l\x1b[H\x1b[2J";
const LEAVE = "\x1b[0m\x1b[?7h\x1b[?1006l\x1b[?1002l\x1b[?2004l\x1b[?1049l\x1b[?25h";
const ERASE_SCROLLBACK = "\x1b[3J";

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

/** Takes over the terminal. pi-tui sends it only the rows that have changed, each frame as one update. */
export function openScreen(options: ScreenOptions): FullScreen {
  const tui = new TUI(fullScreenTerminal(options), true);
  tui.addChild({
    render: (width) => rowsOf(options.draw(), options.level).map((row) => within(row, width)),
    invalidate() {},
  });
  tui.start();
  return { refresh: () => tui.requestRender(), close: () => tui.stop() };
}

function rowsOf(canvas: Canvas, level: ColorLevel): string[] {
  const { cursor, bounds } = canvas;
  // Without colour, bold and inverse still show what is selected.
  const write = (line: Line): string =>
    level === "none"
      ? ansiLine(
          line.map(({ text, style }) => span(text, { on: style.on })),
          "16",
        )
      : ansiLine(line, level);
  return Array.from({ length: bounds.height }, (_, y) =>
    y === cursor?.y
      ? write(canvas.line(y, 0, cursor.x)) + CURSOR_MARKER + write(canvas.line(y, cursor.x))
      : write(trimEnd(canvas.line(y), true)),
  );
}

/** pi-tui throws at a row that is too wide by its own measure, which for rare scripts is not ours. */
function within(row: string, width: number): string {
  return visibleWidth(row) > width ? sliceByColumn(row, 0, width, true) : row;
}

/** pi-tui's own terminal draws below the prompt, has no mouse, and looks for a native addon. */
function fullScreenTerminal({ keyboard, onInput, onResize }: ScreenOptions): Terminal {
  const write = (text: string): void => void process.stdout.write(text.replace(ERASE_SCROLLBACK, ""));
  const unused = (): void => {};
  const decoder = inputDecoder(onInput);
  return {
    start() {
      keyboard.setRawMode(true).setEncoding("utf8").on("data", decoder.feed);
      process.stdout.on("resize", onResize);
      write(ENTER);
    },
    stop() {
      write(LEAVE);
      decoder.close();
      process.stdout.off("resize", onResize);
      keyboard.off("data", decoder.feed).setRawMode(false).pause();
    },
    write,
    get columns() {
      return screenSize().columns;
    },
    get rows() {
      return screenSize().rows;
    },
    hideCursor: () => write("\x1b[?25l"),
    showCursor: () => write("\x1b[?25h"),
    kittyProtocolActive: false,
    drainInput: async () => {},
    moveBy: unused,
    clearLine: unused,
    clearFromCursor: unused,
    clearScreen: unused,
    setTitle: unused,
    setProgress: unused,
  };
}
