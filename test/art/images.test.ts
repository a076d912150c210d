import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import fc from "fast-check";
import { PNG } from "pngjs";
import { expect, test, vi } from "vitest";
import { cellsOfPicture, loadPicture } from "../../src/art/image.js";
import { toCells } from "../../src/art/pictures/cells.js";
import { openImage } from "../../src/art/pictures/decode.js";
import { channels } from "../../src/core/text/color.js";
import { lineText } from "../../src/core/text/line.js";
import { FileProblem } from "../../src/node/read-file.js";
import { laptop, launcher, newUser, node } from "../support/cli.js";
import { shown } from "../support/markup.js";
import { jpegClaiming, jpegOf, pngOf, rawPng } from "../support/pictures.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/pictures/${name}`, import.meta.url));
const cellsOf = (bytes, settings) => cellsOfPicture(loadPicture(bytes, settings));
const embeddedIn = (page) => PNG.sync.read(Buffer.from(/base64,([^"]+)/.exec(page)[1], "base64"));

/** The middle of each quarter of the picture that a page embeds, as letters. */
function quartersOf(page) {
  const { width, height, data } = embeddedIn(page);
  const letter = (x, y) => {
    const [red, green, blue, alpha] = data.subarray((Math.floor(y * height) * width + Math.floor(x * width)) * 4);
    return alpha < 128 ? "." : red > 128 ? (green > 128 ? "w" : "r") : blue > 128 ? "b" : "g";
  };
  return [0.25, 0.75].map((y) => letter(0.25, y) + letter(0.75, y)).join(" ");
}
const drawnAs = (bytes) => quartersOf(newUser({ picture: bytes }).draw(["--art", "picture", "--format", "svg"]).stdout);

test("a cell shows four pixels in two colours, and is transparent where they are", () => {
  const rows = ["rbr...", "rbr...", "rrrrgg", "rrrrgg"];
  expect(shown(cellsOf(pngOf(rows), { width: 3 }).large)).toBe(
    "<38;2;0;0;255;48;2;255;0;0>▝<0><38;2;255;0;0>▙<0><38;2;0;255;0>▄<0>",
  );
});

test("it is averaged down to its width, and its small form is half as wide", () => {
  const { large, small } = cellsOf(pngOf(["rbrb", "rbrb", "rbrb", "rbrb"], 50), { width: 1 });
  expect([shown(large), shown(small)]).toEqual(Array(2).fill("<38;2;128;0;128>▀<0>"));
  expect(cellsOf(pngOf(["r"]), { width: 8 }).small.map(lineText)).toEqual(["████", "████"]);
});

test.each([
  [{ width: 8 }, 8, 2],
  [{ height: 3 }, 12, 3],
  [{ width: 8, height: 6 }, 8, 6],
  [{}, 32, 8],
])("with %o, a wide picture takes %i by %i cells", (settings, columns, rows) => {
  expect(cellsOf(pngOf(["rg"]), settings).large.map((line) => lineText(line).length)).toEqual(
    Array(rows).fill(columns),
  );
});

test("with both sides given, it keeps its shape in the middle", () => {
  expect(cellsOf(pngOf(["r"]), { width: 6, height: 1 }).large.map(lineText)).toEqual(["  ██  "]);
});

test("at 256 colours, a colour that the terminal lacks is dithered from its neighbours", () => {
  const data = Buffer.alloc(40 * 40 * 4, Buffer.of(0, 0, 155, 255));
  const blues = toCells({ width: 40, height: 40, data }, "256").flatMap((line) =>
    line.map(({ style }) => channels(style.fg).blue),
  );
  expect(new Set(blues)).toEqual(new Set([135, 175]));
  expect(blues.reduce((sum, blue) => sum + blue) / blues.length).toBeCloseTo(155, -1);
});

test("at 16 colours, orange is mixed from two of them", () => {
  const data = Buffer.alloc(8 * 8 * 4, Buffer.of(200, 100, 40, 255));
  const cells = toCells({ width: 8, height: 8, data }, "16").flat();
  expect(cells.every(({ style }) => style.fg < 16 && style.bg < 16)).toBe(true);
  expect(cells.some(({ text, style }) => "░▒".includes(text) && style.fg !== style.bg)).toBe(true);
});

test.each([
  ["lossless.webp", "rg b."],
  ["lossy.webp", "rg b."],
  ["animated.webp", "rg b."],
  ["sideways.webp", "br .g"],
  ["animated.gif", "rg b."],
  ["interlaced.gif", "rg b."],
  ["progressive.jpg", "rg bw"],
  ["cmyk.jpg", "rg bw"],
])("%s is drawn as %s", (name, expected) => expect(drawnAs(fixture(name))).toBe(expected));

test.each([
  [1, "rg bw"],
  [2, "gr wb"],
  [3, "wb gr"],
  [4, "bw rg"],
  [5, "rb gw"],
  [6, "br wg"],
  [7, "wg br"],
  [8, "gw rb"],
])("a JPEG with orientation %i is drawn as %s", (orientation, expected) => {
  expect(drawnAs(jpegOf(["rg", "bw"], orientation))).toBe(expected);
});

test("a wide photo taken sideways comes out tall", () => {
  expect(openImage(jpegOf(["rgbw"], 6))).toMatchObject({ width: 16, height: 64 });
});

test("what follows the end of a file, and stray bytes in a JPEG, do no harm", () => {
  const jpeg = jpegOf(["rg", "bw"]);
  expect(drawnAs(Buffer.concat([jpeg.subarray(0, 38), Buffer.of(1, 2, 3), jpeg.subarray(38), jpeg]))).toBe("rg bw");
  expect(drawnAs(Buffer.concat([pngOf(["rg", "b."]), Buffer.from("more")]))).toBe("rg b.");
});

test("pages embed the picture over blank cells, unless cells are asked for", () => {
  const user = newUser({
    "t.toml": 'custom_ascii = { path = "a.png", width = 8, position = "right" }',
    "a.png": pngOf(["rg", "b."]),
  });
  const page = (...flags) => user.draw(["-t", "./t.toml", "-o", "kernel", "--format", ...flags]).stdout;
  const left = page("plain").search(/[░▒▓█]/);
  expect(page("html")).toContain(`margin-left:${left}ch;width:8ch;height:68px`);
  expect(page("svg")).toContain(`<image x="${22 + left * 9}" y="22" width="72" height="72"`);
  expect([quartersOf(page("html")), page("html").includes("##")]).toEqual(["rg b.", false]);
  expect(page("html", "--image-protocol", "cells")).toContain("█");
});

test("an image is encoded once, and again when it changes or its cache is corrupt", () => {
  const user = newUser({ "a.png": pngOf(["r.", "r."]) });
  const draw = (...flags) => user.draw(["--art", "a.png", ...flags]).stdout;
  const first = draw("--no-cache");
  expect(existsSync(user.path(".cache/tsfetch/images"))).toBe(false);
  expect(draw()).toBe(first);
  const entries = readdirSync(user.path(".cache/tsfetch/images")).map((name) => `.cache/tsfetch/images/${name}`);
  for (const entry of entries.filter((name) => name.includes("cells")))
    user.forge(entry, (text) => text.replaceAll("█", "@"));
  expect(draw()).toContain("@@@@");
  for (const entry of entries) truncateSync(user.path(entry), 7);
  expect(draw()).toBe(first);
  user.write("a.png", pngOf(["..", "r."]));
  expect(draw()).not.toBe(first);
});

test("a full cache loses its oldest pictures", () => {
  const user = newUser({ "a.png": pngOf(["r"]) });
  for (const name of ["one", "two", "three"]) truncateSync(user.write(`.cache/tsfetch/images/${name}`, ""), 30 << 20);
  user.draw(["--art", "a.png"]);
  const sizes = readdirSync(user.path(".cache/tsfetch/images")).map(
    (name) => statSync(user.path(`.cache/tsfetch/images/${name}`)).size,
  );
  expect(sizes.filter((size) => size === 30 << 20)).toHaveLength(2);
});

test("a large picture is prepared in the background while the logo is drawn", async () => {
  const user = newUser({ "big.png": pngOf(["rg"], 1000) });
  const draw = (...flags) => user.draw(["--art", "big.png", "--image-protocol", "iterm2", ...flags]);
  expect(draw()).toEqual({
    status: 0,
    stdout: user.draw().stdout,
    stderr: expect.stringContaining("in the background"),
  });
  const isWorking = () => readdirSync(user.path(".cache/tsfetch/plans")).some((name) => name.endsWith(".lock"));
  await vi.waitFor(() => expect(isWorking()).toBe(false), { timeout: 25_000, interval: 50 });
  expect(readdirSync(user.path(".cache/tsfetch/images")).join()).toContain("iterm2");
  expect(draw()).toEqual({ status: 0, stdout: expect.stringContaining("]1337;File"), stderr: "" });
  expect(draw("--no-cache")).toEqual(draw());
}, 60_000);

const garbled = (bytes, at) => Buffer.from(bytes).fill(0x55, at, at + 4);

test.each([
  [
    "a PNG that is cut short",
    pngOf(["rg"], 20).subarray(0, 60),
    "the PNG is damaged (it is cut short); download or export",
  ],
  ["a garbled PNG", garbled(pngOf(["rg"], 20), 50), "the PNG is damaged (its data fails its checks)"],
  ["a PNG that lacks rows", rawPng({ width: 1, height: 2 }, Buffer.of(0, 0)), "the PNG is damaged (its data fails"],
  [
    "a PNG of one vast row",
    rawPng({ width: 6e7, height: 1 }, Buffer.of()),
    "at 60000000x1 it is over 65,535 pixels a side",
  ],
  ["a JPEG that is cut short", jpegOf(["rg"]).subarray(0, -9), "the JPEG is damaged (it is cut short)"],
  ["a JPEG that lacks most of its data", jpegClaiming(400, 400), "the JPEG is damaged (part of it is garbled)"],
  ["a vast JPEG", jpegClaiming(20000, 20000), "at 20000x20000 it is over 128 megapixels, the limit for a JPEG"],
  ["a WebP that is cut short", fixture("lossy.webp").subarray(0, 60), "the WebP is damaged (it is cut short)"],
  ["a GIF that is cut short", Buffer.from("GIF89a\x10\0\x10\0\x80\0\0"), "the GIF is damaged (it is cut short)"],
  ["an SVG", '<?xml version="1.0"?>\n<svg width="1"/>', "it is a vector image; save it as PNG, JPEG, WebP or GIF"],
  ["a program", Buffer.from("\x7fELF\0\0\0\0"), "it is not text, PNG, JPEG, WebP or GIF"],
])("%s is refused, and the logo is drawn", (_, bytes, reason) => {
  const user = newUser({ picture: bytes });
  expect(user.draw(["--art", "picture"])).toEqual({
    status: 1,
    stdout: user.draw().stdout,
    stderr: expect.stringContaining(`tsfetch: picture: cannot use the art: ${reason}`),
  });
});

test("a file that is cut or changed anywhere is opened or refused, in plain words", () => {
  const files = [pngOf(["rg"]), jpegOf(["r"]), ...["animated.gif", "animated.webp", "lossy.webp"].map(fixture)];
  const damage = fc.property(
    fc.constantFrom(...files),
    fc.nat(),
    fc.nat(255),
    fc.boolean(),
    (file, place, byte, isCut) => {
      const at = 12 + (place % (file.length - 12));
      try {
        expect(
          openImage(isCut ? file.subarray(0, at) : Buffer.from(file).fill(byte, at, at + 1)).width,
        ).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(FileProblem);
        expect(error.message).not.toMatch(/offset|undefined|bounds/);
      }
    },
  );
  fc.assert(damage, { seed: 15, numRuns: 3000 });
});

const underCap = (args, options) =>
  spawnSync("sh", ["-c", 'ulimit -v 1048576 && exec "$@"', "sh", node, ...args], { encoding: "utf8", ...options });
// Some versions of Node do not start within the cap at all.
const canBeCapped = process.platform === "linux" && underCap(["-e", ""]).status === 0;

test.skipIf(!canBeCapped)(
  "with 1 GB of addresses, too few for WebAssembly, pictures are still drawn or refused",
  () => {
    const user = newUser({ jpeg: jpegOf(["rg", "bw"]), webp: fixture("lossy.webp"), png: pngOf(["rg", "b."]) });
    const draw = (name) =>
      underCap([launcher, "--from", laptop, "--format", "svg", "--art", name], { cwd: user.home, env: user.env });
    expect(quartersOf(draw("png").stdout)).toBe("rg b.");
    for (const name of ["jpeg", "webp"]) {
      expect(draw(name)).toMatchObject({ status: 1, stderr: expect.stringContaining("raise ulimit -v") });
    }
  },
);

test("a JPEG of countless scans, each a pass over the picture, is refused undecoded", () => {
  const sound = fixture("progressive.jpg");
  const lastScan = sound.subarray(sound.lastIndexOf(Buffer.of(0xff, 0xda)), -2);
  const many = Buffer.concat([sound.subarray(0, -2), ...Array(100).fill(lastScan), sound.subarray(-2)]);
  expect(newUser({ many }).draw(["--art", "many"]).stderr).toContain("it has more than 100 scans");
});

test.each([
  ['small = "@@"', "@@"],
  ['small_pixels = "oo\\noo", legend = { o = "red" }', "██"],
])("a picture of a set size gives way to the theme's own %s", (small, drawn) => {
  const theme = `custom_ascii = { path = "a.png", width = 8, ${small} }`;
  const user = newUser({ "a.png": pngOf(["rg", "b."]), "t.toml": theme });
  expect(user.draw(["-t", "./t.toml", "--show", "shell"]).stdout).toMatch(new RegExp(`^${drawn} +Shell`));
});
