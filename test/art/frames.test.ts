import { expect, test } from "vitest";
import { lineText, widest } from "../../src/core/text/line.js";
import { nodeSystem } from "../../src/node/system.js";
import { Inputs } from "../../src/settings/files/inputs.js";
import { emptyConfig } from "../../src/setup/config.js";
import { framesFor } from "../../src/setup/frames.js";
import { planFor, setupWith } from "../../src/setup/setup.js";
import { loadTheme } from "../../src/setup/theme.js";
import { newUser } from "../support/cli.js";

function animationOf(toml, { id = "arch", ...flags } = {}) {
  const setup = setupWith(new Inputs({ ...nodeSystem(), list: () => [] }), { cache: false, ...flags }, emptyConfig());
  const theme = loadTheme(setup.inputs, { name: "t", path: "t.toml", origin: "path" }, setup.config.names, toml);
  const { plan } = planFor(setup, theme, () => [id], false);
  const { frames, ids } = framesFor(setup, theme, plan.art, () => [id], false);
  const texts = frames.map(({ art }) => art.large.map(lineText));
  return { plan, frames, ids, texts, messages: setup.inputs.findings.map(({ message }) => message) };
}

const OWL = `[custom_ascii]
art = "(o o)"
frame_ms = 400
[[custom_ascii.frame]]
art = "(- -)"
ms = 120
[[custom_ascii.frame]]
`;

test("each frame inherits what it does not set, and the plan holds only the first", () => {
  const { plan, frames, texts } = animationOf(OWL);
  expect(texts).toEqual([["(o o)"], ["(- -)"], ["(o o)"]]);
  expect(frames.map(({ ms }) => ms)).toEqual([400, 120, 400]);
  expect(JSON.stringify(plan)).not.toContain("(- -)");
});

test("in fastfetch's wording, later frames have the logo's colours too", () => {
  const { frames, texts } = animationOf(
    'wording = "fastfetch"\n[custom_ascii]\nart = "{keys}a"\nframe = [{ art = "{keys}b" }]',
  );
  expect(texts).toEqual([["a"], ["b"]]);
  expect(frames[1].art.large[0][0].style).toEqual(frames[0].art.large[0][0].style);
});

test("a frame's legend recolours the pixels, and a frame stays 100 ms unless told", () => {
  const theme = 'custom_ascii = { legend = { a = 1, b = 2 }, pixels = "ab", frame = [{ legend = { a = 3 } }] }';
  const { frames } = animationOf(theme);
  expect(frames.map(({ art, ms }) => [ms, ...art.large[0].map(({ style }) => style.fg)])).toEqual([
    [100, 1, 2],
    [100, 3, 2],
  ]);
});

test("frames have one size, and keep their places within it", () => {
  const { texts } = animationOf('custom_ascii = { art = "\\n\\no\\n", frame = [{ art = "\\n  o" }] }');
  expect(texts).toEqual([
    ["   ", "o  "],
    ["  o", "   "],
  ]);
});

test("the readouts that later frames name are asked for", () => {
  expect(animationOf('custom_ascii = { art = "a", frame = [{ art = "{$swap}" }] }').ids).toEqual(["swap"]);
});

test("frames belong to their art, and go when it is replaced or hidden", () => {
  for (const flags of [{ logo: "arch" }, { art: false }]) expect(animationOf(OWL, flags).frames).toEqual([]);
  const theme = `${OWL}[custom_ascii.os.arch]\nart = "a"\n[custom_ascii.os.void]\nart = "v"\nframe = [{ art = "w" }]`;
  expect(animationOf(theme).texts).toEqual([]);
  expect(animationOf(theme, { id: "void" }).texts).toEqual([["v"], ["w"]]);
});

test.each([
  [`art = "a"\n${"[[custom_ascii.frame]]\n".repeat(1001)}`, /1001 frames, but the limit is 1,000, so only the first/],
  [
    `art = '''${`a${"b".repeat(99)}\n`.repeat(100)}'''\n${"[[custom_ascii.frame]]\n".repeat(200)}`,
    /2 million.*only the first/,
  ],
])("past a limit, the first frame is drawn and that is said (%#)", (art, expected) => {
  const { plan, frames, messages } = animationOf(`[custom_ascii]\n${art}`);
  expect([lineText(plan.art.large[0])[0], frames, messages]).toEqual(["a", [], [expect.stringMatching(expected)]]);
});

test("frames without a first one are not ignored in silence", () => {
  expect(animationOf('[[custom_ascii.frame]]\nart = "a"').messages).toEqual([expect.stringContaining("its own art")]);
});

test("check finds a fault in a later frame, which an ordinary run never reads", () => {
  const theme =
    '[custom_ascii]\nlegend.a = "red"\npixels = "a"\n[[custom_ascii.frame]]\n[[custom_ascii.frame]]\npixels = "az"';
  const user = newUser({ "t.toml": theme });
  expect(user.draw(["-t", "./t.toml"])).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout } = user.run(["check", "t.toml"]);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/t\.toml:6:12.*frame\[2\]\.pixels: the legend has no "z"/),
  ]);
});

test.each(["campfire", "fox", "lighthouse", "mascot", "retro"])("%s moves, without changing its size", (name) => {
  const { plan, frames, messages } = animationOf(`extends = "${name}"`);
  expect(messages).toEqual([]);
  expect(new Set(frames.map(({ art }) => JSON.stringify(art.large))).size).toBeGreaterThan(1);
  for (const { art } of frames)
    expect([art.large.length, widest(art.large)]).toEqual([plan.art.large.length, widest(plan.art.large)]);
});

test("a variable of a fixed width counts towards the size that frames are padded to", () => {
  const art = (last) => `art = "{$kernel:<6}|\\n------${last}"`;
  const { texts } = animationOf(`[custom_ascii]\n${art("+")}\n[[custom_ascii.frame]]\n${art("x")}`);
  expect(texts[1]).toEqual(["|", "------x"]);
});
