function toMarkup(rows) {
  let current;
  const tagged = ({ glyph, slot }) => {
    if (glyph === " " || slot === current) return glyph;
    current = slot;
    return `{c${slot}}${glyph}`;
  };
  return rows.map((row) => row.map(tagged).join("")).join("\n");
}

export function toToml({ name, credit, colors, pictures }) {
  return [
    `name = ${JSON.stringify(name)}`,
    `credit = ${JSON.stringify(credit)}`,
    `colors = [${colors.map((color) => JSON.stringify(color)).join(", ")}]`,
    ...Object.entries(pictures).map(([key, rows]) => `${key} = '''\n${toMarkup(rows)}\n'''`),
    "",
  ].join("\n");
}
