import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { project } from "./support/cli.js";

test("the schemas and the docs' tables are as the source would make them", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/generate.mjs", "--check"], { cwd: project });
  expect([status, `${stderr}`]).toEqual([0, ""]);
});
