const PANEL = /<rect [^>]* rx="\d+" fill="(#\w+)"\/>\n/;

/** Several pictures on one panel, each in the middle of its place in a grid. */
export function sheet(pictures, columns) {
  const sizes = pictures.map((svg) =>
    svg
      .match(/width="(\d+)" height="(\d+)"/)
      .slice(1)
      .map(Number),
  );
  const [across, down] = [0, 1].map((side) => Math.max(...sizes.map((size) => size[side])));
  const [width, height] = [across * columns, down * Math.ceil(pictures.length / columns)];
  const placed = pictures.map((svg, index) => {
    const x = (index % columns) * across + Math.floor((across - sizes[index][0]) / 2);
    const y = Math.floor(index / columns) * down + Math.floor((down - sizes[index][1]) / 2);
    return svg
      .replace(/^<svg [^>]*>/, `<g transform="translate(${x} ${y})">`)
      .replace(PANEL, "")
      .replace("</svg>", "</g>");
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<rect width="${width}" height="${height}" rx="10" fill="${pictures[0].match(PANEL)[1]}"/>
${placed.join("")}</svg>
`;
}
