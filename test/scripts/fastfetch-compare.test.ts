import { expect, test } from "vitest";
import { compareCells, compareLines } from "../../scripts/fastfetch/compare.mjs";
import { safeCopy, withFixedValues } from "../../scripts/fastfetch/copies.mjs";
import { screenOf } from "../support/screen.js";

test("the copy that is compared can run nothing", () => {
  const copy = safeCopy(`{
    "logo": { "type": "command-raw", "source": "RUN" },
    "general": { "preRun": "RUN" },
    "modules": ["PublicIp", { "type": "command\\u0000", "text": "RUN" }, { "type": "Command", "text": "RUN" }, { "type": "weather" }, { "type": "os", "format": "lua:RUN" },],
  }`);
  expect([copy.modules, copy.logo.type]).toEqual([[{ type: "os" }], "data"]);
  expect(JSON.stringify(copy)).not.toContain("RUN");
  for (const logo of ["$(RUN)", { source: "`RUN`" }]) {
    expect(JSON.stringify(safeCopy(JSON.stringify({ logo })))).not.toContain("RUN");
  }
});

test("fixed values keep a format's colours and constants", () => {
  const modules = [{ type: "os", format: "{#red}{$1}{?1}{name>3}{?}" }, { type: "gpu" }];
  expect(withFixedValues({ modules }, new Set(["os"])).modules).toMatchObject([
    { type: "os", format: "{#red}{$1}Value" },
    { type: "kernel", key: "gpu", format: "Value" },
  ]);
});

test("a missing line, another word and another colour all count", async () => {
  const theirs = await screenOf("a 12\nb\nc 1.5\n\x1b[31md\x1b[m\n");
  const ours = await screenOf("a 3\nc 2\nd\n");
  expect(compareLines(theirs, ours)).toMatchObject({ total: 4, same: 2, sameColors: 1 });
  expect(compareCells(theirs, theirs)).toEqual({});
  expect(compareCells(await screenOf("\x1b[1ma\n"), await screenOf("a\n"))).toEqual({
    style: expect.stringContaining("bold"),
  });
});
