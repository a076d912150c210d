import { readdirSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node, project } from "../support/cli.js";
import { ANY_BOOT, bootId, releases, runCase, THEMES } from "./release.mjs";
import { expectSameCells, fillIn, outlineOf, userOf, withoutEscapes } from "./support.js";

const PLAN_SLOTS = 251;

describe.each(releases())("as in $version", (release) => {
  const cases = release.json("cases.json");

  async function expectAsRecorded(user, entry) {
    const { status, stdout, stderr } = runCase(user, entry);
    expect({ status, stderr }).toEqual({
      status: entry.status ?? 0,
      stderr: entry.complains ? expect.stringMatching(/\w/) : "",
    });
    for (const text of entry.has ?? []) expect(withoutEscapes(stdout)).toContain(text);
    const recorded = entry.hold && release.read(`recorded/drawn/${entry.name}.ansi`);
    if (entry.hold === "cells") await expectSameCells(stdout, recorded);
    if (entry.hold === "outline") expect(await outlineOf(stdout)).toEqual(await outlineOf(recorded));
    return stdout;
  }

  test.each(cases)("$name", (entry) => expectAsRecorded(userOf(release), entry));

  test("check finds nothing in its configs and themes", () => {
    const user = userOf(release);
    const filesIn = (folder, pattern) =>
      readdirSync(user.path(folder)).flatMap((name) => (pattern.test(name) ? `${folder}/${name}` : []));
    const files = [...filesIn("configs", /(?<!\.txt)$/), ...filesIn(THEMES, /\.toml$/)];
    const { status, stdout } = user.run(["check", "--config", "configs/own-ids.toml", ...files]);
    expect({ status, stdout }).toMatchObject({ status: 0 });
  });

  describe.runIf(process.platform === "linux")("over the cache that it left", () => {
    /** As after an upgrade in place: the same folders, the same boot, and no fact expired. */
    function leaveCache(user) {
      const recorded = release.path("recorded/cache");
      const filled = (name) =>
        fillIn(readFileSync(join(recorded, name), "utf8"), {
          HOME: user.home,
          PACKAGE: project.slice(0, -1),
          NODE: node,
        });
      const names = readdirSync(recorded, { recursive: true }).filter((name) => name.endsWith(".json"));
      for (const name of names) user.write(`.cache/tsfetch/${name}`, filled(name));
      // A plan's slot follows from the build, so this build meets an old plan only if every slot holds one.
      const plans = names.filter((name) => name.startsWith("plans")).map(filled);
      for (let slot = 0; slot < PLAN_SLOTS; slot++) {
        user.write(`.cache/tsfetch/plans/${slot}.json`, plans[slot % plans.length]);
      }
      const facts = filled("facts")
        .replaceAll(ANY_BOOT, bootId())
        .replace(/(?<=\0)\d{13}(?=\0)/g, Date.now() + 3_600_000);
      user.write(
        `.cache/tsfetch/facts-${encodeURIComponent(hostname())}`,
        facts.replace(/(?<=\0end )\d+$/, facts.lastIndexOf("\0") + 1),
      );
      return user;
    }

    test.each(cases.filter(({ cached }) => cached))(
      "$name draws as with none, and again from its own",
      async (entry) => {
        const user = leaveCache(userOf(release));
        const first = await expectAsRecorded(user, entry);
        expect(runCase(user, entry)).toEqual({ status: 0, stdout: first, stderr: "" });
        // Only an image is free to differ from the record, and so to come stale from the cache.
        if (entry.hold === "outline") expect(runCase(user, { args: `${entry.args} --no-cache` }).stdout).toBe(first);
      },
    );

    test("its facts do not hide the fields that came later", () => {
      const user = leaveCache(userOf(release));
      const old = release.json("recorded/home/snapshot.json").readouts;
      const laterFields = (...flags) => {
        const { status, stdout, stderr } = user.run(["--json", "--show", "cpu,packages", ...flags]);
        expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
        const { cpu } = JSON.parse(stdout).readouts;
        expect(cpu.threads).toBeGreaterThan(0);
        return Object.keys(cpu).filter((name) => !(name in old.cpu));
      };
      expect(laterFields()).toEqual(laterFields("--no-cache"));
    });
  });
});
