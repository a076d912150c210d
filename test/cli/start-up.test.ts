import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { callsFor, useFileBinding } from "../../src/node/file-calls.js";
import { nodeSystem } from "../../src/node/system.js";
import { newUser } from "../support/cli.js";

test("the saved code gains what a new command line's warm run needs, and is then left alone", () => {
  const user = newUser();
  const saved = () => {
    const name = readdirSync(user.path(".cache/tsfetch/code")).find((file) => /^start.*\d$/.test(file));
    const { size, ctimeMs } = statSync(user.path(`.cache/tsfetch/code/${name}`));
    return { size, ctimeMs };
  };
  for (const _ of ["cold", "warm"]) user.draw(["--theme", "minimal"]);
  const before = saved();
  const frames = [user.draw(["--color", "truecolor"]), user.draw(["--color", "truecolor"])];
  const after = saved();
  expect(after.size).toBeGreaterThan(before.size);
  expect([user.draw(["--color", "truecolor"]), frames[1], saved()]).toEqual([frames[0], frames[0], after]);
});

test("a warm run that loads further bundles takes their saved code as it is", () => {
  const user = newUser();
  const folder = user.path(".cache/tsfetch/code");
  const stamps = () => readdirSync(folder).map((name) => [name, statSync(`${folder}/${name}`).ctimeMs]);
  const draw = () => user.run(["--show", "datetime"]).status;
  const [statuses, before] = [[draw(), draw()], stamps()];
  expect(before.map(([name]) => name)).toContainEqual(expect.stringMatching(/^further/));
  expect([...statuses, draw(), stamps()]).toEqual([0, 0, 0, before]);
});

test.each(["--pending-deprecation", "--no-deprecation"])("Node's %s changes nothing", (flag) => {
  const user = newUser();
  expect(user.draw([], { env: { NODE_OPTIONS: flag } })).toEqual(user.draw());
});

test("Node's binding reads files as `fs` does", () => {
  const long = `${"folder/".repeat(40)}file`;
  const user = newUser({ "a/text": "één\ntwo\n", "a/big": "x".repeat(200_000), "a/empty": "", [long]: "far" });
  if (process.platform !== "win32") symlinkSync("text", user.path("a/link"));
  const names = ["a", "a/text", "a/big", "a/empty", "a/link", "a/absent", "a/text/below", "a/text\0", long];
  const survey = () => {
    const system = nodeSystem();
    return names.map(user.path).map((path) => ({
      info: system.stat(path),
      text: system.read(path),
      parts: [2, 300_000, -1, 0.5, Number.NaN, 2 ** 60].map((offset) => system.readBytes(path, offset, 3)),
      names: system.list(path),
      link: system.readLink(path),
    }));
  };
  expect(callsFor(user.home).existsSync).toBe(existsSync);
  const throughFs = survey();
  expect(throughFs[1]).toMatchObject({ info: { kind: "file", size: 10 }, text: "één\ntwo\n" });
  useFileBinding();
  expect(survey()).toEqual(throughFs);
});
