import { expect, test } from "vitest";
import { laptop } from "../support/cli.js";
import { nativeUser } from "./native-user.js";

const CONFIG = ".config/tsfetch/config.toml";
const TEXTS = [
  "👩‍👩‍👧❤️👍🏽1️⃣",
  "e\u0301a\u0308\u0323",
  "ʕ•ᴥ•ʔ",
  "🇳🇴🇯🇵🇦🇦",
  "한글\u1112\u1161\u11ab",
  "नमस्ते क्षि",
  "ｶﾞ漢𠮷\u0600١",
];

test.each(TEXTS)("%s is drawn natively in art, a key and a live value, at any width", (text) => {
  const user = nativeUser({
    [CONFIG]: `[[custom]]\nid = "mood"\nkey = "K${text}"\nenv = "MOOD"`,
    "art.txt": `A${text}\n${text}${text}|`,
  });
  const draw = (width) =>
    user.expectSame(["--show", "mood", "--art", "art.txt", "--width", width, "--color", "truecolor"], {
      env: { MOOD: `V${text.repeat(20)}` },
    }).stdout;
  const whole = draw("200");
  for (const place of "AKV") expect(whole).toContain(place + text);
  for (const width of ["40", "23", "16", "11"]) expect(draw(width)).not.toBe(whole);
});

test("a live value is cleaned natively as on Node", () => {
  const user = nativeUser({ [CONFIG]: '[[custom]]\nid = "mood"\nenv = "MOOD"' });
  const env = { MOOD: "\u0301a\x1b[31m👩\u202e 🇳 \u1161 b\u0600 c\u0600" };
  expect(user.expectSame(["--show", "mood"], { env }).stdout).toContain("a👩 \ufffd \ufffd b\ufffd c");
});

test("art with characters from all over Unicode has the same widths in both builds", () => {
  const row = (start) => String.fromCodePoint(...Array.from({ length: 40 }, (_, index) => start + index * 83));
  const rows = Array.from({ length: 39 }, (_, index) => row(0xa1 + index * 3320).toWellFormed());
  const user = nativeUser({ "art.txt": rows.join("\n") });
  expect(user.expectSame(["--from", laptop, "--art", "art.txt", "--width", "200"]).stdout).toContain("¡");
});
