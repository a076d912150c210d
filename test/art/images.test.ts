import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { imageArt } from "../../src/art/image.js";
import { channels } from "../../src/core/text/color.js";
import { newUser } from "../support/cli.js";
import { shown } from "../support/markup.js";
import { jpegOf, pngOf } from "../support/pictures.js";

test("a PNG becomes half blocks, transparent where it is", () => {
  expect(shown(imageArt(pngOf(["rr..", "br.g"]), 4).large)).toBe(
    "<38;2;255;0;0;48;2;0;0;255>▀<0><38;2;255;0;0>█<0> <38;2;0;255;0>▄<0>",
  );
});

test("it is averaged down to its width, and its small form is half as wide", () => {
  const { large, small } = imageArt(pngOf(["rb", "rb"], 10), 2);
  expect(shown(large)).toBe("<38;2;255;0;0>█<0><38;2;0;0;255>█<0>");
  expect(shown(small)).toBe("<38;2;128;0;128>▀<0>");
});

/** The letter of a colour that JPEG has moved a little. */
function letterOf(color) {
  const { red, green, blue } = channels(color);
  return red > 128 ? (green > 128 ? "w" : "r") : blue > 128 ? "b" : "g";
}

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
  const [cells] = imageArt(jpegOf(["rg", "bw"], orientation), 2).large;
  const row = (layer) => cells.map(({ style }) => letterOf(style[layer])).join("");
  expect(`${row("fg")} ${row("bg")}`).toBe(expected);
});

test("a wide photo taken sideways comes out tall", () => {
  expect(imageArt(jpegOf(["rgbw"], 6), 2).large).toHaveLength(4);
});

test("an image is decoded once, and again when it changes or its cache is corrupt", () => {
  const user = newUser({ "t.toml": 'custom_ascii = { path = "a.png", width = 4 }', "a.png": pngOf(["r.", "r."]) });
  // HTML is never drawn from a saved plan, so only the image's own cache counts.
  const draw = (...flags) => user.draw(["-t", "./t.toml", "-o", "os", "--format", "html", ...flags]).stdout;
  expect(draw("--no-cache")).toContain("█");
  expect(existsSync(user.path(".cache/tsfetch/images"))).toBe(false);
  draw();
  const entry = `.cache/tsfetch/images/${readdirSync(user.path(".cache/tsfetch/images"))[0]}`;
  user.write(entry, user.read(entry).replaceAll("█", "@"));
  expect(draw()).toContain("@");
  user.write(entry, user.read(entry).slice(0, 70));
  expect(draw()).toContain("█");
  user.write("a.png", pngOf(["..", "r."]));
  expect(draw()).toContain("▄");
});

test.each([
  ["a PNG that is cut short", pngOf(["rg"], 20).subarray(0, 60), "the PNG is damaged"],
  ["a JPEG that is cut short", jpegOf(["rg"]).subarray(0, 50), "the JPEG is damaged"],
  ["a GIF", Buffer.from("GIF89a\x10\0\x10\0\x80\0\0"), "it is a GIF image; save it as PNG or JPEG"],
  ["an SVG", '<?xml version="1.0"?>\n<svg width="1"/>', "it is a vector image; save it as PNG or JPEG"],
  ["a program", Buffer.from("\x7fELF\0\0\0\0"), "it is not text, PNG or JPEG"],
])("%s is refused, and the readouts are drawn all the same", (_, bytes, reason) => {
  const { status, stdout, stderr } = newUser({ picture: bytes }).draw(["--art", "picture"]);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining("EndeavourOS"),
    expect.stringContaining(`tsfetch: picture: cannot use the art: ${reason}`),
  ]);
});
