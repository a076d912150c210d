import { expect, test } from "vitest";
import { inputDecoder } from "../../src/studio/terminal/input.js";

function decode(...chunks) {
  const events = [];
  const decoder = inputDecoder((event) => events.push(event));
  for (const chunk of chunks) decoder.feed(chunk);
  decoder.close();
  return events;
}

test.each([
  ["a 猫🙂", ["a", "space", "猫", "🙂"]],
  ["\x1b[H\x1bOH\x1b[1~\x1b[4~", ["home", "home", "home", "end"]],
  ["\x1b[1;6D\x1bb\x1b2\x1b[Z", ["shift+ctrl+left", "alt+left", "alt+2", "shift+tab"]],
  ["\r\x7f\x13\x1a", ["enter", "backspace", "ctrl+s", "ctrl+z"]],
  ["\x1b[6;18;9t\x1b[<2;1;1M\x9b", []],
])("%j is the keys %j", (data, names) => {
  expect(decode(data).map(({ name }) => name)).toEqual(names);
});

test("a paste is one event, however it arrives", () => {
  expect(decode("\x1b[200~a\r\x1b[", "31m\x03\x1b[20", "1~")).toEqual([
    { kind: "key", name: "paste", text: "a\r\x1b[31m\x03" },
  ]);
});

test("the mouse presses, drags, releases and scrolls", () => {
  expect(decode("\x1b[<0;3", "00;2M\x1b[<32;4;2M\x1b[<0;4;2m\x1b[<64;1;1M\x1b[<69;1;1M")).toMatchObject([
    { action: "press", x: 299, y: 1 },
    { action: "drag", x: 3, y: 1 },
    { action: "release" },
    { action: "wheel", by: { x: 0, y: -3 } },
    { action: "wheel", by: { x: 6, y: 0 } },
  ]);
});
