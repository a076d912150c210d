// The table of readouts by platform, from the registry.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadSource } from "../load-source.mjs";
import { root } from "../project.mjs";

const { allReadouts, CORE_READOUTS, PLATFORMS } = loadSource("core/readouts/registry.ts", "platforms/platforms.ts");

const TABLE = /(<!-- table: .*-->\n)[\s\S]*?(<!-- end of table -->)/;
const TITLES = { macos: "macOS", windows: "Windows", freebsd: "FreeBSD", openbsd: "OpenBSD" };

function withTable(text) {
  const row = (cells) => `| ${cells.join(" | ")} |\n`;
  const mark = (available) => (available ? "yes" : "-");
  const header = ["Readout", "Shows", "Fields", "Linux", ...Object.keys(PLATFORMS).map((name) => TITLES[name] ?? name)];
  const describe = ({ id, description, rows, fields }) => [
    `\`${id}\`${rows === "one" ? "" : " (array)"}`,
    description,
    Object.keys(fields)
      .map((name) => `\`${name}\``)
      .join(" "),
    mark(id !== "os"),
    ...Object.values(PLATFORMS).map((probes) => mark(id in probes)),
  ];
  const table = (readouts) => [header, header.map(() => "---"), ...readouts.map(describe)].map(row).join("");
  const further = allReadouts().filter((readout) => !CORE_READOUTS.includes(readout));
  const tables = `\nCore readouts:\n\n${table(CORE_READOUTS)}\nFurther readouts, off by default:\n\n${table(further)}\n`;
  return text.replace(TABLE, (_, start, end) => start + tables + end);
}

export function readoutsPage() {
  const name = "docs/readouts.md";
  return [name, withTable(readFileSync(join(root, name), "utf8"))];
}
