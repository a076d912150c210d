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

/** What an xterm emulator shows: a row of cells for each line above the cursor. */
export function cellsOf(emulator) {
  const buffer = emulator.buffer.active;
  return Array.from({ length: buffer.baseY + buffer.cursorY }, (_, row) => {
    const line = buffer.getLine(row);
    return Array.from({ length: emulator.cols }, (_, column) => describe(line.getCell(column)));
  });
}

export function textOf(row) {
  return row
    .map((cell) => cell.text || " ")
    .join("")
    .trimEnd();
}
