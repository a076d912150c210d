import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { newUser } from "../support/cli.js";

const CONFIG = ".config/tsfetch/config.toml";
const THEME = 'hide_ascii = true\npadding = 0\nspacing = 0\nseparator = ": "\nkey_align = "none"\n';
const userWith = (config, theme = "") =>
  newUser({ [CONFIG]: `theme = "mine"\n${config}`, ".config/tsfetch/themes/mine.toml": THEME + theme });

test("the config has rows too, and its units override the theme's key by key", () => {
  const config = 'show = [{ text = "{$host}" }, "blank", { readout = "memory", key = "RAM" }]\nunits.decimals = 0';
  const user = userWith(config, 'units = { size = "decimal", decimals = 3 }');
  expect(user.draw()).toEqual({ status: 0, stdout: "user@laptop\n\nRAM: 10 GB / 34 GB\n", stderr: "" });
  expect(Object.keys(JSON.parse(user.draw(["--json"]).stdout).readouts).sort()).toEqual(["host", "memory"]);
});

test("--show takes the three words, which are no part of a snapshot", () => {
  const user = userWith("", 'palette.glyph = "o"');
  const show = ["--show", "terminal,blank,blank,rule,palette"];
  expect(user.draw(show).stdout).toBe("Terminal: kitty\n\n\n───────────────\noooooooo\n");
  expect(JSON.parse(user.draw([...show, "--json"]).stdout)).toMatchObject({ readouts: { terminal: {} }, missing: {} });
  expect(user.draw(["--show", "rulle"])).toMatchObject({ status: 2, stderr: expect.stringContaining('mean "rule"?') });
});

test("a custom row keeps an id that is now a word, and goes above the rows that close a theme", () => {
  const user = userWith('[[custom]]\nid = "rule"\ntext = "34"', 'show = ["version", { rule = "=", width = 3 }]');
  expect(user.run().stdout).toMatch(/^Version: .*\nrule: 34\n===\n$/);
  expect(user.run(["--show", "rule"]).stdout).toBe("rule: 34\n");
});

test.runIf(process.platform === "linux")("a row's disks are probed, even those that no list has", () => {
  const rows = 'show = [{ readout = "disk_space", format = "{$mount} {$filesystem}", disks = ["/dev/shm", "/nope"] }]';
  const user = userWith("", rows);
  expect(user.run().stdout).toBe("Disk Space: /dev/shm tmpfs\n");
});

test.runIf(process.platform === "linux").each([[[]], [["--show", "disk_space"]]])(
  "a row's disks are drawn again from the snapshot of --json %j",
  (show) => {
    const user = userWith("");
    const row = `{ readout = "disk_space", key = "Own", format = "{$mount}", disks = ["/dev/shm", "${user.home}", "/nope"] }`;
    user.write(".config/tsfetch/themes/mine.toml", `${THEME}show = [${row}]`);
    const { stdout } = user.run(["--json", ...show]);
    const { readouts, missing, row_disks } = JSON.parse(stdout);
    expect(row_disks.map(({ path }) => path)).toEqual(["/dev/shm", user.home]);
    expect(Object.keys({ ...readouts, ...missing }).join()).not.toContain("/");
    expect(user.run(["--from", user.write("own.json", stdout)])).toEqual(user.run());
  },
);

test.each(["html", "svg"])("a text row stays text in %s", (format) => {
  const { stdout } = userWith("", 'show = [{ text = "<b>{$host}" }, { rule = "<" }]').draw(["--format", format]);
  expect(stdout).toContain("user@laptop");
  expect(stdout).not.toMatch(/<b>|<</);
});

test.runIf(process.platform === "linux")("without also goes by a field that is read only on request", () => {
  const version = JSON.stringify(readFileSync("/proc/sys/kernel/version", "utf8").trim());
  const user = userWith("", `show = ["version", { readout = "kernel", without = [${version}] }]`);
  expect(user.run().stdout).toMatch(/^Version: .*\n$/);
});
