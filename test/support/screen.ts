import xterm from "@xterm/headless";

const ATTRIBUTES = { bold: "isBold", dim: "isDim", italic: "isItalic", underline: "isUnderline", inverse: "isInverse" };

function colorOf(cell, layer) {
  if (cell[`is${layer}Default`]()) return undefined;
  const value = cell[`get${layer}Color`]();
  return cell[`is${layer}RGB`]() ? `#${value.toString(16).padStart(6, "0")}` : value;
}

function describe(cell) {
  const attributes = Object.entries(ATTRIBUTES).flatMap(([name, isSet]) => (cell[isSet]() ? [[name, true]] : []));
  return { text: cell.getChars(), fg: colorOf(cell, "Fg"), bg: colorOf(cell, "Bg"), ...Object.fromEntries(attributes) };
}

/** Prints to a real terminal emulator and reads it back: a row of cells for each line above the cursor. */
export async function screenOf(output, cols = 120) {
  const rows = output.split("\n").length + 1;
  const terminal = new xterm.Terminal({ cols, rows, convertEol: true, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(output, resolve));
  const buffer = terminal.buffer.active;
  const cells = Array.from({ length: buffer.baseY + buffer.cursorY }, (_, row) => {
    const line = buffer.getLine(row);
    return Array.from({ length: cols }, (_, column) => describe(line.getCell(column)));
  });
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
