import xterm from "@xterm/headless";
import { cellsOf } from "../../scripts/terminal/cells.mjs";

/** Prints to a real terminal emulator and reads it back: a row of cells for each line above the cursor. */
export async function screenOf(output, cols = 120) {
  const rows = output.split("\n").length + 1;
  const terminal = new xterm.Terminal({ cols, rows, convertEol: true, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(output, resolve));
  const cells = cellsOf(terminal);
  terminal.dispose();
  return cells;
}

/** The cell at which a text first appears. */
export function cellAt(screen, text) {
  for (const row of screen) {
    const column = row
      .map((cell) => cell.text[0] ?? " ")
      .join("")
      .indexOf(text);
    if (column >= 0) return row[column];
  }
  throw new Error(`${text} is not on the screen`);
}

/** Escapes in a form that can be read in a test: `<1;31>` for a style, `<link URL>` for a link. */
export function legible(output) {
  return output.replace(/\x1b\[([\d;]*)m/g, "<$1>").replace(/\x1b\]8;;(.*?)\x1b\\/g, "<link $1>");
}
