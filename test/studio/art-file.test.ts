import { PNG } from "pngjs";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { openOwn, openStudio, THEMES } from "./studio.js";

const image = new PNG({ width: 8, height: 8 });
image.data.fill(255);
const PICTURE = PNG.sync.write(image);
const artOf = (studio) => parse(studio.draft().text).custom_ascii;
const saved = (studio) => parse(studio.user.read(`${THEMES}/copy.toml`));
const load = async (studio, path) => {
  await studio.press("ctrl+f");
  await studio.paste(path);
  await studio.press("enter");
};

describe("loading art", () => {
  test.each([
    ["markup", "{r}cat\r\n", "{r}cat\n"],
    ["neofetch's", "${c2}/\\\\\n", "{c2}/\\\n"],
    ["fastfetch's", "$2cat\n", "{c2}cat\n"],
    ["ANSI", "\x1b[31mcat\x1b[0m\n", "{red}cat\n"],
    ["code page 437", Buffer.from("\xdb\xdb\xdb\xb0\xb1\r\n", "latin1"), "███░▒\n"],
    ["UTF-16", Buffer.from("\ufeff猫\n", "utf16le"), "猫\n"],
  ])("in %s makes it the theme's markup, in one step", async (_, bytes, art) => {
    const text = '[custom_ascii]\nart = "old"\nsmall = "o"\n';
    const studio = await openOwn(text, "art", { files: { "my art.txt": bytes } });
    await load(studio, "'~/my art.txt'");
    expect(artOf(studio)).toEqual({ art });
    await studio.press("ctrl+z");
    expect(studio.draft().text).toBe(text);
  });

  test("Tab completes folders and files", async () => {
    const studio = await openOwn("", "art", { files: { "drawings/cat.txt": "meow" } });
    await studio.press("ctrl+f", ..."~/dr", "tab", "c", "tab", "enter");
    expect(studio.preview()).toMatch(/^meow/);
  });

  test.each([
    ["gone.txt", "no such file or folder"],
    [".config", "it is a folder, not a file"],
    ["empty", "there is no art in it"],
    ["binary", "it is not text"],
    ["tall", "more than 1,000 lines"],
    ["cut.png", "PNG"],
  ])("from %s says why not, and keeps the path to mend", async (name, reason) => {
    const files = {
      empty: "\n",
      binary: "\0\0\0\x01\x02\0\0",
      tall: "y\n".repeat(1001),
      "cut.png": PICTURE.subarray(0, 40),
    };
    const studio = await openOwn("", "art", { files });
    await load(studio, `~/${name}`);
    expect(studio.session.state.dialog.failure).toMatch(new RegExp(`${name}: .*${reason}`));
    expect(studio.screen()).toMatch(new RegExp(`~/${name}.*Cannot load`, "s"));
    expect(studio.draft().text).toBe("");
  });
});

describe("replaced art is saved without the logo's colours or the base's description", () => {
  test.each([
    ["typed over it", (studio) => studio.press("ctrl+a", "x")],
    ["typed over an edited logo", (studio) => studio.press("x", "ctrl+a", ..."{c1}x")],
    ["typed over another logo", (studio) => studio.press("ctrl+l", ..."debian", "enter", "ctrl+a", "delete", "x")],
    ["erased line by line", (studio) => studio.press("x", ...Array(40).fill("ctrl+k"))],
    ["loaded", (studio) => studio.press("x").then(() => load(studio, "~/cat"))],
  ])("when %s", async (_, replace) => {
    const studio = await openStudio({ files: { cat: "${c1}x" } });
    await studio.press("alt+2");
    await replace(studio);
    await studio.saveAs("copy");
    expect(saved(studio).custom_ascii).toEqual({ align: "center", gap: 3, art: expect.stringMatching(/x\n$/) });
    expect(saved(studio).description).toBeUndefined();
  });

  test("also in a copy that was saved before", async () => {
    const studio = await openStudio();
    await studio.saveAs("copy");
    await studio.press("alt+2", "ctrl+a", "x");
    await studio.saveAs("copy");
    expect(saved(studio).description).toBeUndefined();
  });

  test("but a theme's own stay", async () => {
    const studio = await openOwn('description = "Mine"\n[custom_ascii]\ncolors = ["red"]\n', "art");
    await studio.press("ctrl+a", "x");
    await studio.saveAs("mine");
    expect(parse(studio.user.read(`${THEMES}/mine.toml`))).toEqual({
      description: "Mine",
      custom_ascii: { colors: ["red"], art: "x\n" },
    });
  });
});

describe("art that is not edited", () => {
  const files = { [`${THEMES}/a.txt`]: "a", "texts/c.txt": "c", "far/me.png": PICTURE, "far/b.txt": "b" };

  test.each([
    "path = [\n  'a.txt', # first\n  \"~/far/*.txt\",\n]",
    'path = "~/texts" # a folder',
    'logo = "random"\nsize = "small"',
  ])("stays as it is written: %s", async (art) => {
    const text = (show) => `# mine\nshow = [${show}]\n[custom_ascii]\n${art}\n`;
    const studio = await openOwn(text('"de"'), "art", { files });
    await studio.press("down", "ctrl+t", "alt+4", "a", ..."blank", "enter");
    await studio.saveAs("mine");
    expect(studio.user.read(`${THEMES}/mine.toml`)).toBe(text('"de", "blank"'));
  });

  test.skipIf(process.platform === "win32")("is still found when its theme came from another folder", async () => {
    const base = '[custom_ascii]\npath = ["*.txt", "b.txt"]\n[custom_ascii.os.void]\npath = "me.png"\n';
    const studio = await openOwn('extends = "~/far/base.toml"\n', "style", {
      files: { ...files, "far/base.toml": base },
    });
    expect(artOf(studio)).toEqual({ path: ["~/far/*.txt", "~/far/b.txt"], os: { void: { path: "~/far/me.png" } } });
  });
});

test("art that is picked at random stays the same while other things are edited", async () => {
  const files = Object.fromEntries([..."abcdef"].map((name) => [`art/${name}`, `art-${name}`]));
  const studio = await openOwn('custom_ascii.path = "~/art"\n', "style", { files });
  await studio.style("Padding");
  const seen = new Set();
  for (let edit = 0; edit < 8; edit++) {
    await studio.press("right");
    seen.add(/art-\w/.exec(studio.preview())[0]);
  }
  expect(seen.size).toBe(1);
});
