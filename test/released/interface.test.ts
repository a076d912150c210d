import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { node, project } from "../support/cli.js";
import { faultsAgainst } from "../support/json-schema.js";
import { drawChoice, flagsIn, linkConsumer, namesIn, releases, writeEach } from "./release.mjs";
import { expectSameCells, userOf } from "./support.js";

const library = createRequire(import.meta.url)(join(project, "dist/js/index.cjs"));
const lost = (released, current) => released.filter((name) => !current.includes(name));
const typeOf = (value) => (Array.isArray(value) ? "list" : typeof value);

describe.each(releases())("as in $version", (release) => {
  const names = release.json("recorded/names.json");
  const snapshot = release.json("recorded/home/snapshot.json");
  const jsonOf = (...args) => {
    const { status, stdout, stderr } = userOf(release).run(["--json", ...args]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return JSON.parse(stdout);
  };

  test.each(Object.entries(names.commands))("`tsfetch %s` has its flags, short forms and choices", (command, flags) => {
    const { stdout } = userOf(release).run(`${command} --help`.trim().split(" "));
    expect(stdout).toContain(`Usage: tsfetch ${command}`);
    expect(lost(flags, flagsIn(stdout))).toEqual([]);
  });

  test.each(["themes", "logos", "readouts"])("its %s are listed", (kind) => {
    expect(lost(names[kind], namesIn(userOf(release).run([kind, "--from", "snapshot.json"]).stdout))).toEqual([]);
  });

  describe.each(["config", "theme"])("each %s key, choice and range", (kind) => {
    const lines = release.read(`recorded/${kind}-keys.txt`).trimEnd().split("\n");

    test("passes check", () => {
      const user = userOf(release);
      const { status, stdout } = user.run(["check", ...writeEach(user.home, kind, lines)]);
      expect(status, stdout).toBe(0);
    });

    test("fits the JSON Schema", () => {
      const schema = JSON.parse(readFileSync(join(project, `schema/${kind}.schema.json`), "utf8"));
      expect(lines.filter((line) => faultsAgainst(schema, parse(line)).length > 0)).toEqual([]);
    });
  });

  test("each choice in a theme draws the same", async () => {
    const { home } = userOf(release);
    for (const [line, recorded] of Object.entries(release.json("recorded/choices.json"))) {
      await expectSameCells(`${line}\n${drawChoice(library, home, line)}`, `${line}\n${recorded}`);
    }
  });

  test("its snapshot keeps every field on the way through", () => {
    expect(jsonOf("--from", "snapshot.json")).toMatchObject(snapshot);
  });

  test("probed fields keep their names and units", () => {
    const recorded = release.json("recorded/root.json");
    expect(jsonOf("--root", "root", "--show", Object.keys(recorded.readouts).join())).toMatchObject(recorded);
  });

  test("this machine's fields keep their types, and a missing readout has a reason", () => {
    const { readouts, missing } = jsonOf("--show", names.readouts.join());
    expect(Object.keys(readouts)).toContain("memory");
    for (const id of names.readouts) {
      const [released, probed] = [snapshot.readouts[id], readouts[id]];
      if (probed === undefined) expect(missing[id], id).toBeTypeOf("string");
      else expect(typeOf(probed), id).toBe(typeOf(released));
      for (const [field, value] of [probed ?? []].flat().flatMap(Object.entries)) {
        const example = [released].flat()[0][field];
        if (example !== undefined) expect(typeOf(value), `${id}.${field}`).toBe(typeOf(example));
      }
    }
  });

  test("a program written against the library compiles, and prints the same", async () => {
    expect(lost(names.exports, Object.keys(library))).toEqual([]);
    const { home, env } = userOf(release);
    const run = (program, args) => spawnSync(program, args, { cwd: home, env, encoding: "utf8" });
    expect(run(process.execPath, linkConsumer(home, project))).toMatchObject({ stdout: "", status: 0 });
    const { stdout, stderr } = run(node, ["consumer.mjs"]);
    expect(stderr).toBe("");
    await expectSameCells(stdout, release.read("recorded/drawn/consumer.ansi"));
  });
});
