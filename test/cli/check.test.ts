import { expect, test } from "vitest";
import { nodeSystem } from "../../src/node/system.js";
import { Inputs } from "../../src/settings/files/inputs.js";
import { newUser } from "../support/cli.js";
import { frame } from "../support/frames.js";

const SLIPS = `paddng = 1
[custom_ascii]
art = '''
漢字 {gren}/\\
'''
`;

test("check shows each finding with its line, a caret and a suggestion", () => {
  expect(newUser({ "my.toml": SLIPS }).run(["check", "my.toml"])).toEqual({
    status: 1,
    stdout: `my.toml:1:1: warning: unknown key "paddng"; did you mean "padding"?
  1 | paddng = 1
    | ^

my.toml:4:4: note: custom_ascii.art: "{gren}" is no tag and prints as it is; did you mean "{green}"?
  4 | 漢字 {gren}/\\
    |      ^

2 findings in 1 file.
`,
    stderr: "",
  });
});

test("the caret is right on a line with tabs", () => {
  expect(newUser({ "my.toml": "\t\tspacing\t\t=\t\ttrue" }).run(["check", "my.toml"]).stdout).toContain(
    frame`
    1 |  spacing = true
      |            ^
  `
      .replace(/^/gm, "  ")
      .trimEnd(),
  );
});

test("a normal run spends one line on each file, and draws", () => {
  const user = newUser({ "my.toml": `spacng = 1\n${SLIPS}`, "c.toml": "them = 1" });
  expect(user.draw(["-t", "./my.toml", "-c", "c.toml"])).toEqual({
    status: 0,
    stdout: expect.stringContaining("{gren}"),
    stderr: frame`
      tsfetch: c.toml:1:1: unknown key "them"; did you mean "theme"?
      tsfetch: ./my.toml:1:1: unknown key "spacng"; did you mean "spacing"? (and 1 more: see tsfetch check)
    `,
  });
});

test("without files it takes the user's own, and the art that they name for any system", () => {
  const user = newUser();
  expect(user.run(["check"])).toMatchObject({
    status: 0,
    stdout: "There is no config or theme of your own to check.\n",
  });
  const files = [
    user.write(".config/tsfetch/config.toml", 'theme = "a"'),
    user.write(".config/macchina/themes/a.toml", ""),
  ];
  expect(user.run(["check"])).toMatchObject({ status: 0, stdout: files.map((file) => `${file}: ok\n`).join("") });
  user.write(".config/tsfetch/themes/b.toml", 'custom_ascii.os.netbsd.path = "gone"');
  expect(user.run(["check"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/b\.toml:1:31: error: .*gone/),
  });
});

test("it tells a config from a theme by its keys, and fails on a file that is not there", () => {
  const { run } = newUser({ "work.toml": 'long_uptime = true\nshow = ["cpu"]' });
  expect(run(["check", "work.toml"]).stdout).toBe("work.toml: ok\n");
  expect(run(["check", "gone.toml"])).toMatchObject({ status: 1, stdout: expect.stringContaining("no such file") });
});

test("a check that runs out of time says where in the pool it stopped", () => {
  let now = 0;
  const inputs = new Inputs({ ...nodeSystem(), now: () => now }, { triesAll: true });
  inputs.pick(["a.jpg", "b.jpg", "c.jpg", "d.jpg", "e.jpg"], () => {
    now += 15_000;
  });
  expect(inputs.findings).toEqual([{ severity: "note", file: "c.jpg", message: expect.stringContaining("3 of 5") }]);
});

test.each([
  ['theme = "nord"', "belongs in the config"],
  ['color = "red"', "belongs under [custom_ascii]"],
])("%s at the top of a theme %s", (line, hint) => {
  expect(newUser({ "themes/t.toml": line }).run(["check", "themes/t.toml"]).stdout).toContain(hint);
});
