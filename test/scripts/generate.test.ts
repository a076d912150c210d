import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../support/cli.js";

test("the schemas and the docs' tables are as the source would make them", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/generate.mjs", "--check"], { cwd: project });
  expect([status, `${stderr}`]).toEqual([0, ""]);
});

test("the launcher stays small, since Node compiles it at every start", () => {
  expect(statSync(join(project, "dist/js/launch.cjs")).size).toBeLessThan(4096);
});
