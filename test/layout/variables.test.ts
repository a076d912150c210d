import { describe, expect, test } from "vitest";
import { draw, findingsIn, laptopWith, planOf } from "../support/frames.js";

const BARE = 'hide_ascii = true\npadding = 0\nspacing = 0\nseparator = ": "\nkey_align = "none"\n';
const snapshot = laptopWith({
  temperature: { celsius: 54.25 },
  power_adapter: { connected: false },
  cpu_cache: { l2: 2 ** 23 },
  terminal: { name: "{red}{?$de}漢字{?}" },
});
const textRow = (text) => `${BARE}show = [{ text = '${text}' }]\n`;
const prints = (text, more = "", flags = {}) => draw(textRow(text) + more, { snapshot, ...flags }).slice(0, -1);

describe("optional parts", () => {
  test.each([
    ["{$shell.name}{?$de} on {$de.name}{?}{?$wifi} by {$wifi}{?}.", "zsh on KDE Plasma."],
    ["{!$wifi}wired{?}{!$battery} on mains{?}", "wired"],
    ["a{?$de}b{?$wifi}c{?$de}d{?}e{?}f{?}g", "abfg"],
    ["a{?$wifi}{n}b{?}{?$de}{n}c{?}", "a\nc"],
    ["a{?$wifi}b", "a"],
    ["{?$swap.used}a{?}{?$swap.used:nonzero}b{?}{?$power_adapter.connected}c{?}", "a"],
    ["{?} {{?}} {?$de}{{?}}{{?$de}}{?}{?}", "{?} {{?}} {?}{?$de}{?}"],
    ["{?$wifi}{$wifi}{?}", ""],
    ["Wi-Fi: {$wifi:<9}", ""],
    ["{$terminal}", "{red}{?$de}漢字{?}"],
  ])("%s", (text, expected) => expect(prints(text)).toBe(expected));

  test("a hidden readout has no value, and one in a condition is probed", () => {
    expect(prints("{?$de}a{?}{!$de}b{?}", "", { hide: ["de"] })).toBe("b");
    expect(planOf(textRow("{?$wifi}a{?}")).ids).toEqual(["wifi"]);
  });

  test("a style that is set inside one ends with it", () => {
    const colored = (text) => prints(text, "", { color: "16" });
    expect(colored("{g}a{?$de}{r}b{?}c")).toBe(colored("{g}a{r}b{/}c"));
  });

  test("they work in keys, formats, separators, titles and art", () => {
    const toml = `padding = 0\nspacing = 0\nseparator = "{?$wifi}no{?}={$shell.name}="\nkey_align = "none"
      custom_ascii = { art = "{!$wifi}A{?}{?$wifi}B{n}B{?}", gap = 1 }
      [[section]]
      title = "{!$wifi}Wired{?}"
      show = [
        { readout = "resolution", key = "{?$name}{$name}{?}{!$name}Built in{?}", format = "{$width}" },
        { readout = "resolution", key = "Named", format = "{?$name}{$height}{?}" },
        { readout = "packages", format = "{?$count}{$manager}{?}", separator = "{?$de}>{?}{!$de}<{?}" },
      ]`;
    expect(draw(toml)).toBe(
      "A Wired\n  Built in=zsh=1920\n  DELL U2723QE=zsh=3840\n  Named=zsh=2160\n  Packages>pacman, flatpak\n",
    );
  });
});

describe("forms", () => {
  test.each([
    ["{$memory.used:GB}", "9.7 GB"],
    ["{$memory.used:GB.2}", "9.66 GB"],
    ["{$memory.used:mib.0}", "9216 MiB"],
    ["{$memory.used:B}", "9663676416 B"],
    ["{$memory.used:TiB.3}", "0.009 TiB"],
    ["{$memory.used:.0}", "9 GiB"],
    ["{$swap.used:GiB}", "0.0 GiB"],
    ["{$memory:MB.0}", "9664 MB / 34360 MB"],
    ["{$memory.used:GB:bare}/{$memory.total:GB}", "9.7/34.4 GB"],
    ["{$memory.percent:.1} {$battery.percent:.1} {$battery.percent:bare}", "28.1% 83.0% 83"],
    ["{$cpu.max_hertz:MHz} {$cpu.max_hertz:.1}", "5130 MHz 5.1 GHz"],
    ["{$uptime.seconds:d} {$uptime.seconds:h.1} {$uptime.seconds:bare}", "2 d 52.2 h 187980"],
    ["{$temperature:F} {$temperature.celsius:F.1} {$temperature.celsius:.0}", "130°F 129.7°F 54"],
    ["|{$shell:<9}|{$shell:>9}|{$shell:9}|", "|zsh 5.9  |  zsh 5.9|zsh 5.9|"],
    ["|{$shell:<3}|{$shell:>3}|{$shell:3}|{$wifi:<2}|", "|zsh|zsh|zsh|  |"],
    ["|{$terminal:<14}|", "|{red}{?$de}漢 |"],
    ["{$memory.used:GB.0:>7}", "  10 GB"],
  ])("%s", (text, expected) => expect(prints(text)).toBe(expected));

  test.each([
    ["{$memory.used:GG}", "its units are B, kB, MB"],
    ["{$cpu.model:GB}", "it has no units"],
    ["{$cpu.model:.1}", "only a size, or a field that is a number, has decimals"],
    ["{$cpu.model:<1001}", "a width is from 1 to 1,000 cells"],
    ["{$memory.used:.10}", "the most decimals are 9"],
    ["{$memory.used:}", "after the colon comes a unit"],
    ["{$memroy:GB}", 'did you mean "{$memory:GB}"?'],
    ["{?de}", 'did you mean "{?$de}"?'],
    ["{?$de:GB}", "a condition takes only :nonzero"],
    ["{?$HOME}", "is no tag"],
  ])("%s is art, with a note", (text, hint) => {
    expect(findingsIn(textRow(text))).toEqual([expect.stringContaining(hint)]);
    expect(planOf(textRow(text)).plan.sections[0].rows[0].format[0][0].text).toBe(text);
  });
});

test.each([
  ['size = "decimal"', "9.7 GB / 34.4 GB, 9.7 GB, 8.4 MB L2, 54°C"],
  ['size = "jedec", decimals = 2', "9.00 GB / 32.00 GB, 9.00 GB, 8.00 MB L2, 54°C"],
  ['largest = "MiB", decimals = 0', "9216 MiB / 32768 MiB, 10 GB, 8 MiB L2, 54°C"],
  ['temperature = "Fahrenheit"', "9.0 GiB / 32.0 GiB, 9.7 GB, 8.0 MiB L2, 130°F"],
])("[units] %s governs readouts' own wording", (units, expected) => {
  expect(prints("{$memory}, {$memory.used:GB}, {$cpu_cache}, {$temperature}", `units = { ${units} }`)).toBe(expected);
});

test("a size that rounds up to the next unit is written in it", () => {
  const used = (bytes, units) =>
    prints("{$memory.used}", `units = { ${units} }`, { snapshot: laptopWith({ memory: { used: bytes } }) });
  expect(used(999_960_000, 'size = "decimal"')).toBe("1.0 GB");
  expect(used(1023.6 * 2 ** 20, "decimals = 0")).toBe("1 GiB");
  expect(used(1023.6 * 2 ** 20, "decimals = 1")).toBe("1023.6 MiB");
});

test("a battery's runtime takes units, as the field that it comes from does", () => {
  const draining = laptopWith({ battery: { percent: 50, status: "discharging", seconds_left: 5400 } });
  expect(prints("{$battery.runtime:min} {$battery.runtime:h.1}", "", { snapshot: draining })).toBe("90 min 1.5 h");
});
