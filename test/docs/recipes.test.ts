import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { newUser, project } from "../support/cli.js";

const page = readFileSync(join(project, "docs", "recipes.md"), "utf8");
const example = ["--from", join(project, "examples", "laptop.json")];
const THEME = ".config/tsfetch/themes/mine.toml";

const recipes = page.split(/^## /m).flatMap((part) => {
  const block = (language) => new RegExp(`(?<=\`\`\`${language}\\n)[^\`]*`).exec(part)?.[0];
  return block("toml") ? { title: part.split("\n")[0], toml: block("toml"), drawn: block("text") } : [];
});

/** A user who has saved a recipe where its first line says. */
function userWith(title, files = {}) {
  const { toml } = recipes.find((recipe) => recipe.title === title);
  const user = newUser({ ...files, [toml.startsWith("# mine") ? THEME : ".config/tsfetch/config.toml"]: toml });
  expect(user.run(["check"]).stdout).toMatch(/^[^\n]*: ok\n$/);
  return user;
}

test.each(recipes.filter(({ drawn }) => drawn))("$title draws what the page shows", ({ title, drawn }) => {
  expect(userWith(title).run(["-t", "mine", ...example])).toEqual({ status: 0, stdout: drawn, stderr: "" });
});

test("random art draws each file of the folder, sooner or later", async () => {
  const user = userWith("Random art", { "art/a.txt": "<<A>>", "art/b.txt": "<<B>>" });
  const seen = new Set();
  for (let run = 0; run < 40 && seen.size < 2; run++) seen.add(/<<.>>/.exec(user.draw(["-t", "mine"]).stdout)[0]);
  expect([...seen].sort()).toEqual(["<<A>>", "<<B>>"]);
});

test("another theme is drawn over SSH", () => {
  const user = userWith("Another theme over SSH");
  const env = { SSH_CONNECTION: "192.0.2.7 50000 192.0.2.41 22", SSH_TTY: "/dev/pts/1" };
  expect(user.draw([], { env }).stdout).toBe(user.draw(["-t", "minimal"]).stdout);
});

test.skipIf(process.platform === "win32")("a slow command has its row at a later run", async () => {
  const user = userWith("A slow command", { "bin/checkupdates": "#!/bin/sh\nsleep 1; echo a; echo b\n" });
  chmodSync(user.path("bin/checkupdates"), 0o755);
  const draw = () => user.run(["-o", "updates", "--no-art"], { env: { PATH: `${user.path("bin")}:${user.env.PATH}` } });
  expect(draw().stdout).not.toContain("Updates");
  await vi.waitFor(() => expect(draw().stdout).toMatch(/Updates +2/), { timeout: 20_000, interval: 700 });
});

test("each kind of field prints as the table in markup.md says", () => {
  const markup = readFileSync(join(project, "docs", "markup.md"), "utf8");
  const rows = [...markup.matchAll(/^\| [^|]+ \| `(\{\$.+?\})` \| `(.+?)` \|/gm)];
  expect(rows.length).toBeGreaterThan(9);
  const show = rows.map(([, text]) => `{ text = "${text}" }`);
  const user = newUser({ [THEME]: `hide_ascii = true\npadding = 0\nshow = [${show}]` });
  expect(user.run(["-t", "mine", ...example]).stdout).toBe(rows.map(([, , prints]) => `${prints}\n`).join(""));
});
