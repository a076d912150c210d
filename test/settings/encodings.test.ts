import { expect, test } from "vitest";
import { decode } from "../../src/node/decode.js";
import { newUser } from "../support/cli.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const SAVED_AS = {
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 with CRLF, as from PowerShell": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252 with CRLF": (text) => Buffer.from(crlf(text).replaceAll("€", "\x80"), "latin1"),
};
const FILES = {
  ".config/tsfetch/config.toml": 'theme = "thème"\nshow = ["shell"]\n',
  ".config/tsfetch/themes/thème.toml": "separator = '€'\n[keys]\nshell = 'Clé'\n[custom_ascii]\npath = 'art'\n",
  ".config/tsfetch/themes/art": "{r}é{n}\n°\tx\n",
  "snapshot.json": '{\n"readouts": { "shell": { "name": "çsh" } }\n}\n',
};
const savedBy = (save, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));

test.each(Object.entries(SAVED_AS))("config, theme, art and snapshot may be %s", (_, save) => {
  expect(newUser(savedBy(save, FILES)).run(["--from", "snapshot.json"])).toEqual({
    status: 0,
    stdout: "é            Clé  €  çsh\n°       x\n",
    stderr: "",
  });
});

test.each([
  ["json", '{ "theme": "./é.toml" }\n'],
  ["yaml", "theme: ./é.toml\n"],
  ["cjs", 'module.exports = { theme: "./é.toml" };\n'],
  ["mjs", 'export default { theme: "./é.toml" };\n'],
])("so may a config.%s", (ending, text) => {
  const user = newUser({ "é.toml": "hide_ascii = true" });
  for (const save of Object.values(SAVED_AS)) {
    const { stdout, stderr } = user.draw(["-c", user.write(`config.${ending}`, save(text)), "-o", "shell"]);
    expect(stderr + stdout).toBe("  Shell  -  zsh 5.9\n");
  }
});

test("so may standard input", () => {
  const input = SAVED_AS["UTF-16 with CRLF, as from PowerShell"](FILES["snapshot.json"]);
  expect(newUser().run(["--from", "-"], { input }).stdout).toContain("Shell  çsh");
});

test("one byte from another editor does not garble the rest of a UTF-8 file", () => {
  expect(decode(Buffer.concat([Buffer.from("Hôte → 漢 "), Buffer.from([0x93, 0xe9])]))).toBe("Hôte → 漢 “é");
});
