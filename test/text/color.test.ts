import { expect, test } from "vitest";
import { DEFAULT_COLOR, rgb, stepDown } from "../../src/core/text/color.js";
import { parseColor, toHex } from "../../src/markup/parse-color.js";

test("the terminal's colours have macchina's indexes", () => {
  const names = "black red green yellow blue magenta cyan gray darkgray lightred lightgreen lightyellow lightblue";
  const indexes = `${names} lightmagenta lightcyan white`.split(" ").map((name) => parseColor(name, false));
  expect(indexes).toEqual([...Array(16).keys()]);
});

test.each([
  ["LightRed", 9],
  ["light_red", 9],
  ["Bright-Red", 9],
  ["hi red", 9],
  ["purple", 5],
  ["BrightPurple", 13],
  ["grey", 7],
  ["Dark Grey", 8],
  ["bright_black", 8],
  ["bright_white", 15],
  ["default", DEFAULT_COLOR],
  ["0", 0],
  ["255", 255],
])("%s is palette colour %i", (text, index) => {
  expect(parseColor(text, false)).toBe(index);
});

test.each([
  "#f80",
  "#FF8800",
  "rgb(255,136,0)",
  "RGB( 255, 136, 0 )",
  "rgb(100% 53.4% 0%)",
  "hsl(32, 100%, 50%)",
  "hsl(392deg,100%,50%)",
  "rgb:ffff/8888/0000",
  "rgb:f/88/000",
  "rgba:ffff/8888/0000/8000",
])("%s is the same orange", (text) => {
  expect(toHex(parseColor(text, false))).toBe("#ff8800");
});

test.each([
  ["ff8800", "#ff8800"],
  ["Tomato", "#ff6347"],
  ["rebecca_purple", "#663399"],
])("%s is a colour in a key's value, but art in a tag", (text, hex) => {
  expect([toHex(parseColor(text, true)), parseColor(text, false)]).toEqual([hex, undefined]);
});

test.each([
  "",
  "256",
  "-1",
  "#12",
  "#12345",
  "rgb(256,0,0)",
  "rgb(1,2)",
  "hsl(0,101%,0%)",
  "rgba:f/f/f",
  "constructor",
])("%j is no colour", (text) => {
  expect(parseColor(text, true)).toBeUndefined();
});

test("each of the upper 240 palette colours steps down from truecolor to itself", () => {
  const indexes = Array.from({ length: 240 }, (_, index) => index + 16);
  expect(indexes.map((index) => stepDown(parseColor(toHex(index), false), "256"))).toEqual(indexes);
});

test("on 16 colours a pastel keeps its hue, and a gray its brightness", () => {
  const colors = [rgb(243, 139, 168), rgb(137, 180, 250), rgb(166, 227, 161), rgb(20, 20, 20), rgb(110, 110, 110), 196];
  expect(colors.map((color) => stepDown(color, "16"))).toEqual([9, 12, 2, 0, 8, 9]);
});
