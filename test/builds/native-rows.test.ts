import { join } from "node:path";
import { expect, test } from "vitest";
import { awkward, project } from "../support/cli.js";
import { nativeUser } from "./native-user.js";

const THEME = `
separator = "{?$de}:{?}"
key_width = 12
overflow = "ellipsis"
units = { size = "decimal", decimals = 2, temperature = "fahrenheit" }
box = { visible = true, title = "{!$gamepad}{$host:>14}{?}" }
layout = { sections = "joined" }

[[section]]
title = "One{n}{$kernel:6}"
tree = { first = "╭ " }
key_color = "gradient(red, blue)"
show = [
  { text = "{$shell:<9}{?$wifi}{n}{$wifi}{?}{?$swap.used:nonzero}swapping{?}", align = "center" },
  { rule = "~", width = "above" },
  { readout = "memory", key = "RAM", format = "{$bar} {$used:MiB.0} {$percent:.1}", separator = "->" },
  { readout = "packages", format = "{?$count}{$manager}{?}" },
  "blank", "gamepad", "rule", "temperature", { rule = "=-" },
  { readout = "cpu", format = "{$max_hertz:MHz} {$uptime.seconds:h.1} {$temperature.celsius:K.2:bare}" },
]

[[section]]
show = ["disk_space", { readout = "disk_space", disks = ["/home"], key = "{$mount}" }, "palette"]
`;

test.each(["", 'key_align = "none"', "table.column_separator = true"])("both builds draw rows alike: %s", (more) => {
  const user = nativeUser({ "rows.toml": more + THEME });
  for (const snapshot of [join(project, "examples", "laptop.json"), awkward]) {
    for (const width of ["0", "44", "30", "11"]) {
      const args = ["-t", "./rows.toml", "--from", snapshot, "--width", width, "--color", "truecolor"];
      expect(user.expectSame(args).stderr).not.toContain("rows.toml");
    }
  }
});

test("a row's own disks are probed natively", () => {
  const row = '{ readout = "disk_space", disks = ["/dev/shm"], format = "{$mount} {$total:MB}" }';
  const user = nativeUser({ "rows.toml": `show = [${row}]` });
  expect(user.expectSame(["-t", "./rows.toml"]).stdout).toMatch(/\/dev\/shm [\d.]+ MB/);
});
