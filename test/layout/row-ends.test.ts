import { describe, expect, test } from "vitest";
import { draw, findingsIn, frame, laptopWith } from "../support/frames.js";
import { legible } from "../support/screen.js";

const BARE =
  'hide_ascii = true\npadding = 0\nspacing = 0\nseparator = ": "\nkey_align = "none"\nkey_color = ""\nseparator_color = ""\n';
const rows = (show, rest = "", options = {}) => draw(`${BARE}show = [${show}]\n${rest}`, options);
const value = (readout, format, rest, options) =>
  rows(`{ readout = "${readout}", key = "", separator = "", format = "${format}" }`, rest, options).trimEnd();

describe("a box that is drawn by hand", () => {
  const box = `{ text = "╭─ {$host} ", fill = "─", end = "╮", width = 34 },
    { readout = "cpu", key = "│ CPU", format = "{$model}", end = " │", width = 34 },
    { text = "╰────────────── end ─────────────╯" }`;

  test("ends each row at its width", () => {
    expect(rows(box)).toBe(frame`
      ╭─ user@laptop ──────────────────╮
      │ CPU: AMD Ryzen 7 PRO 7840U     │
      ╰────────────── end ─────────────╯
    `);
  });

  test("keeps its corners in a narrow terminal", () => {
    expect(rows(box, "", { width: 22 })).toBe(frame`
      ╭─ user@laptop ──────╮
      │ CPU: AMD Ryzen 7…  │
      ╰──────── end ───────╯
    `);
  });

  test("without a width, ends where the widest row does", () => {
    expect(rows('{ text = "a", end = "|" }, { text = "bcd", end = "|" }')).toBe("a  |\nbcd|\n");
  });
});

test.each([
  ["cpu", "{$model:4..9}|{$model:-5..}|{$model:..3:lower}", "Ryzen|7840U|amd"],
  ["cpu", "{$model:8:ellipsis}|{$cores:^5}|", "AMD Ryz…|  8  |"],
  ["battery", "{$status:capital} {$status:upper}", "Discharging DISCHARGING"],
  ["packages", "{$total} = {$pacman} + {$flatpak} + {$snap}{?$snap:nonzero}!{?}", "1301 = 1284 + 17 + 0"],
  ["packages", "{$count} of {$total}", "1284 of 1301, 17 of 1301"],
  ["resolution", "{$index} {$width}", "1 1920\n2 3840"],
  ["gpu", "{?$index}{$index}{?}{$vendor}", "AMD"],
])("%s: %s", (readout, format, expected) => expect(value(readout, format)).toBe(expected));

test("short_hostname has no domain", () => {
  const snapshot = laptopWith({ host: { hostname: "box.example.org" } });
  expect(value("host", "{$short_hostname}", "", { snapshot })).toBe("box");
});

test("names and sizes are worked out from other fields", () => {
  const snapshot = laptopWith({
    distro: { name: "Debian GNU/Linux 12 (bookworm)", version: "12", point_version: "12.11" },
    cpu: { model: "Chip", hertz: 2.6e9 },
  });
  expect(value("distro", "{$long_name} {$cpu.speed:MHz}", "", { snapshot })).toBe(
    "Debian GNU/Linux 12.11 (bookworm) 2600 MHz",
  );
});

test("missing stands in for a readout that is absent", () => {
  expect(rows('{ readout = "dns", missing = "none" }, { readout = "uptime", missing = "none" }')).toBe(
    "DNS: none\nUptime: 2d 4h 13m\n",
  );
});

test("units write durations in words, and sizes with no space", () => {
  const units = '[units]\nduration = "words"\nspace = false';
  expect(value("uptime", "{$uptime} {$memory.used}", units)).toBe("2 days, 4 hours, 13 mins 9.0GiB");
});

test("without leaves entries out, also of a total", () => {
  expect(rows('{ readout = "packages", without = ["Flatpak"], format = "{$total}" }')).toBe("Packages: 1284\n");
});

test("an optional row may name a custom row that the config lacks", () => {
  expect(findingsIn('show = [{ readout = "mine", format = "{$mine}", optional = true }]')).toEqual([]);
  expect(findingsIn('show = [{ readout = "mine" }]')).toHaveLength(1);
  expect(rows('{ readout = "uptime", optional = true }')).toBe("Uptime: 2d 4h 13m\n");
});

describe("thresholds", () => {
  const bar = (keys) =>
    `[bar]\nwidth = 4\nspacing = 0\nglyph = "#"\nempty_glyph = "-"\nthresholds = { 0 = "green", 50 = "red" }\n${keys}`;
  const colored = (readout, format, keys = "") => legible(value(readout, format, bar(keys), { color: "16" }));

  test("colour a level, counting what is gone of a battery", () => {
    expect([colored("disk_space", "{$level:.1}"), colored("battery", "{$level}")]).toEqual([
      "<31>88.2%<0>",
      "<32>83%<0>",
    ]);
  });

  test.each(["wifi", "gamepad", "bluetooth"])("count what is gone of %s, in its bar as in its level", (id) => {
    const snapshot = laptopWith({ [id]: [{ name: "one", ssid: "one", percent: 100 }] });
    const drawn = value(id, "{$bar} {$level}", bar("hide_delimiters = true"), { color: "16", snapshot });
    expect(legible(drawn)).toBe("<32>####<0> <32>100%<0>");
  });

  test("colour a bar by zones, or not at all", () => {
    expect(colored("disk_space", "{$bar}", 'paint = "zones"\nhide_delimiters = true')).toMatch(/^<32>##<0><31>##<0>$/);
    expect(colored("disk_space", "{$bar}", 'paint = "color"\ncolor = "blue"\ndelimiter_color = "cyan"')).toMatch(
      /^<36>\(<0><34>####</,
    );
  });

  test("a bar may round to the nearest glyph", () => {
    expect([value("memory", "{$bar}", bar("")), value("memory", "{$bar}", bar('round = "nearest"'))]).toEqual([
      "(##--)",
      "(#---)",
    ]);
  });
});

test("the art's left margin gives way before the art does", () => {
  const art = '[custom_ascii]\nart = "ART"\nmargin = { top = 1, left = 4 }';
  const drawn = (width) => draw(`${BARE.replace("true", "false")}show = [{ text = "row" }]\n${art}`, { width });
  expect([drawn(0), drawn(9)]).toEqual(["         row\n    ART\n", "      row\n ART\n"]);
});
