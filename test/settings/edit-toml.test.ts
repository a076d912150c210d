import fc from "fast-check";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { appendToList, commentOut, editToml, spell } from "../../src/settings/edit/edit-toml.js";

const SEEDED = { seed: 7, numRuns: 300 };
const read = (text) => JSON.parse(JSON.stringify(parse(text)));

describe("editToml", () => {
  test.each([
    ["replaces a value", "a = 1 # why\n", ["a"], 2, "a = 2 # why\n"],
    ["starts an empty file", "", ["a"], "x", 'a = "x"\n'],
    ["ends an unended line", "# hi", ["a"], 1, "# hi\na = 1\n"],
    ["adds above the first table", "# top\n\n# of t\n[t]\n", ["a"], 1, "# top\n\na = 1\n\n# of t\n[t]\n"],
    ["adds to a table", "[t]\na = 1\n\n[u]\n", ["t", "b"], 2, "[t]\na = 1\nb = 2\n\n[u]\n"],
    ["adds a table", "a = 1\n", ["t", "u", "b"], 2, "a = 1\n\n[t.u]\nb = 2\n"],
    ["adds inside braces", "t = { a = 1 }\n", ["t", "b"], 2, "t = { a = 1, b = 2 }\n"],
    ["continues dotted keys", "t.a = 1\n", ["t", "b"], 2, "t.a = 1\nt.b = 2\n"],
    ["matches any letter case", "Key-Color = 1\n", ["key_color"], 2, "Key-Color = 2\n"],
    ["keeps a table's spelling", "[Box.t]\na = 1\n", ["box", "b"], 2, "[Box.t]\na = 1\n\n[Box]\nb = 2\n"],
    ["reaches one table of a list", "[[s]]\n[[s]]\n", ["s", 0, "t", "a"], 1, "[[s]]\nt.a = 1\n[[s]]\n"],
    ["keeps CRLF", "a = 1\r\n", ["b"], "x\ny\n", "a = 1\r\nb = '''\r\nx\r\ny\r\n'''\r\n"],
    ["keeps a raw escape", "a = '\x1b[1m'\n", ["b"], 1, "a = '\x1b[1m'\nb = 1\n"],
    ["removes a line", "a = 1\nb = 2\n", ["a"], undefined, "b = 2\n"],
    ["removes a key but not its comment", "a = 1 # why\n", ["a"], undefined, "# why\n"],
    ["removes inside braces", "t = { a = 1, b = 2 }\n", ["t", "b"], undefined, "t = { a = 1 }\n"],
    ["removes a table", "a = 1\n[t]\nb = 2\n[t.u]\n[v]\n", ["t"], undefined, "a = 1\n[v]\n"],
  ])("%s", (_, before, path, value, after) => {
    expect(editToml(before, path, value)).toBe(after);
  });

  test("keeps the comments inside a list, each beside its item", () => {
    const before = 'show = [\n  # mine\n  "a", # first\n  "#b", # second\n]\n';
    expect(editToml(before, ["show"], ["c", "a"])).toBe('show = [\n  # mine\n  "c",\n  "a", # first\n  # second\n]\n');
  });

  test.each([
    ["[theme]\n", ["theme"]],
    ["box = 3\n", ["box", "visible"]],
    ["not toml", ["a"]],
  ])("refuses to break %j", (text, path) => {
    expect(() => editToml(text, path, true)).toThrow(`${path.join(".")} cannot be changed`);
  });
});

test("commentOut leaves the old line to be read", () => {
  expect(commentOut('extends = "nord" # base\na = 1\n', ["extends"])).toBe('# extends = "nord" # base\na = 1\n');
  expect(commentOut("t = { a = 1, b = 2 }\n", ["t", "a"])).toBe("t = { b = 2 }\n");
});

test("appendToList adds a table to a list of them", () => {
  expect(appendToList("a = 1\n", "s", { t: "x", u: { v: 1 }, w: undefined })).toBe(
    'a = 1\n\n[[s]]\nt = "x"\nu = { v = 1 }\n',
  );
});

describe("for any input", () => {
  const awkward = fc.constantFrom(
    "'",
    "'''",
    '"',
    '"""',
    "\\",
    "\n",
    "\r",
    "\t",
    "\x1b",
    "\x7f",
    "#",
    " ",
    "猫",
    "🙂",
    "a",
  );
  const text = fc.string({ unit: awkward, maxLength: 12 });
  const value = fc.oneof(text, fc.integer(), fc.boolean(), fc.array(text, { maxLength: 20 }));

  test("a value reads back as it was", () => {
    fc.assert(
      fc.property(value, (given) => {
        expect(read(`a = ${spell(given)}`)).toEqual({ a: given });
      }),
      SEEDED,
    );
  });

  const STARTS = [
    "",
    "# one\nx = 1 # two\n\n# three\n[a] # four\nx = 2\n[a.b]\ny = [\n  1, # five\n]\n",
    "a = { x = 1, b = { y = 2 } } # one\nb = {}",
    "a.x = 1 # one\na.b.y = 2\n[b.a]\n# two\n",
    "# one\r\n[b.b]\r\nx = '''\r\n[a]'''\r\n[b]\r\na.x = 1\r\n",
  ];
  const path = fc
    .tuple(fc.array(fc.constantFrom("a", "b", "c d"), { maxLength: 3 }), fc.constantFrom("x", "y", "z.z"))
    .map(([tables, key]) => [...tables, key]);
  const edits = fc.array(fc.tuple(path, fc.option(value, { nil: undefined })), { maxLength: 8 });
  const leaves = (table, above = []) =>
    Object.entries(table).flatMap(([key, each]) =>
      each.constructor === Object ? leaves(each, [...above, key]) : [[[...above, key].join("/"), each]],
    );
  const leavesOf = (toml) => Object.fromEntries(leaves(read(toml.replaceAll("\r\n", "\n"))));

  test("edits change their own keys only, and keep every comment", () => {
    fc.assert(
      fc.property(fc.constantFrom(...STARTS), edits, (start, steps) => {
        const expected = leavesOf(start);
        let edited = start;
        for (const [keys, given] of steps) {
          // Only a list that is removed may take its comments along.
          const wanted = given ?? (keys.join("/") === "a/b/y" ? [] : undefined);
          edited = editToml(edited, keys, wanted);
          expected[keys.join("/")] = wanted;
        }
        expect(leavesOf(edited)).toEqual(expected);
        for (const comment of start.match(/# \w+/g) ?? []) expect(edited).toContain(comment);
        if (start.includes("\r\n")) expect(edited).not.toMatch(/(?<!\r)\n/);
      }),
      SEEDED,
    );
  });
});
