import { describe, expect, test } from "vitest";
import { allReadouts } from "../../src/core/readouts/registry.js";
import { newUser } from "../support/cli.js";

const withRow = (id, text, theme) =>
  newUser({
    ".config/tsfetch/config.toml": `theme = "own"\ncustom = [{ id = "${id}", text = "${text}" }]`,
    ".config/tsfetch/themes/own.toml": `hide_ascii = true\n${theme}`,
  });

test("no readout has the field that marks a custom row", () => {
  expect(allReadouts().filter(({ fields }) => "text" in fields)).toEqual([]);
});

describe.each(["net_io", "NetIO", "net-io"])("a custom row called %s", (id) => {
  const theme = 'show = ["net_io"]\nformat = { net_io = "<{$text}>" }';

  test("is drawn under its own name, here and from its snapshot, and passes check", () => {
    const user = withRow(id, "at 10.1.2.3", theme);
    const drawn = user.run();
    expect(drawn).toEqual({ status: 0, stderr: "", stdout: expect.stringMatching(`${id} .*<at 10.1.2.3>`) });
    const { stdout } = user.run(["--json", "--show", "net_io"]);
    expect(JSON.parse(stdout).readouts).toEqual({ [id]: { text: "at 10.1.2.3" } });
    expect(user.run(["--from", user.write("own.json", stdout)])).toEqual(drawn);
    expect(user.run(["check"]).status).toBe(0);
  });

  test("is masked as a custom row, and listed in the readout's place", () => {
    const user = withRow(id, "at 10.1.2.3", theme);
    expect(user.run(["--private"]).stdout).toContain("<at 192.0.2.1>");
    expect(user.draw(["readouts"]).stdout.match(/^net.?io\b.*\n.*/gim)).toEqual([
      expect.stringMatching(`^${id} [^]*fields: text$`),
    ]);
  });
});

test("someone else's custom row in a snapshot is not taken for the readout", () => {
  const user = newUser({ "own.json": '{ "readouts": { "media": { "text": "mine" }, "tpm": { "version": "2.0" } } }' });
  expect(JSON.parse(user.run(["--from", "own.json", "--json"]).stdout).readouts).toEqual({ tpm: { version: "2.0" } });
});

test("a field that came later does not take a custom row's name in a format", () => {
  const format = 'show = ["datetime"]\nformat = { datetime = "{$week}/{$datetime.week}/{$year}" }';
  const { stdout } = withRow("week", "busy", format).run();
  expect(stdout).toMatch(/busy\/\d+\/\d{4}/);
});

test("--private masks the names of devices, titles, serial numbers and paths", () => {
  const secret = (...names) => Object.fromEntries(names.map((name) => [name, "Secret"]));
  const readouts = {
    ...Object.fromEntries(
      ["player", "sound", "gamepad", "keyboard", "mouse", "camera"].map((id) => [id, secret("name")]),
    ),
    media: secret("title", "artist", "album"),
    bluetooth: secret("name", "address"),
    wallpaper: secret("name", "path"),
    bootloader: secret("entry", "path"),
    physical_disk: secret("serial"),
    datetime: secret("timezone"),
    host: secret("full_name", "home"),
    net_io: { interface: "enx0011223344ff" },
  };
  const user = newUser({ "all.json": JSON.stringify({ readouts }) });
  const count = (...flags) =>
    user.run(["--from", "all.json", "--json", ...flags]).stdout.split(/Secret|0011223344ff/).length - 1;
  expect([count(), count("--private")]).toEqual([20, 0]);
});
