import { expect, test } from "vitest";
import { trimCounting } from "../../scripts/native/trim.mjs";

const trimmed = (...lines) =>
  trimCounting(`static void f(void) {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`)
    .split("\n")
    .slice(1, -2)
    .filter((line) => line !== "")
    .map((line) => line.trim());

const COUNTED = "ScrStr *sc_t0 = scr_str_retain(sc_l_name_0);";
const RELEASED = "scr_str_release(sc_t0);";

test("a copy of a local is borrowed, also across a call that may throw", () => {
  const call = ["use(sc_t0);", "if (scr_exc_pending()) {", `  ${RELEASED}`, "  return;", "}"];
  expect(trimmed(COUNTED, ...call, RELEASED)).toEqual([
    "ScrStr *sc_t0 = sc_l_name_0;",
    "use(sc_t0);",
    "if (__builtin_expect(scr_exc_pending(), 0)) {",
    "return;",
    "}",
  ]);
});

test("a literal is never counted", () => {
  expect(trimmed("ScrStr *sc_t0 = scr_str_retain((ScrStr *)&sc_lit_7);", RELEASED)).toEqual([
    "ScrStr *sc_t0 = (ScrStr *)&sc_lit_7;",
  ]);
});

test.each([
  ["it is given away", ["keep(sc_t0);"]],
  ["it is released on one branch only", ["if (x) {", `  ${RELEASED}`, "}"]],
  ["the local is assigned", ["sc_l_name_0 = sc_t1;", RELEASED]],
  ["the local is released", ["scr_str_release(sc_l_name_0);", RELEASED]],
  ["the copy is assigned", ["sc_t0 = sc_t1;", RELEASED]],
  ["it may be returned", ["if (x) return sc_t0;", RELEASED]],
  ["a text is joined to it", ["ScrStr *sc_t2 = scr_str_concat(sc_t0, sc_t1);", RELEASED]],
])("a copy keeps its count if %s", (_, lines) => {
  expect(trimmed(COUNTED, ...lines)).toEqual([COUNTED, ...lines].map((line) => line.trim()));
});
