import { expect, test } from "vitest";
import { laptop } from "../support/cli.js";
import { nativeUser } from "./native-user.js";

const config = (separator) => `{
  // Each of these takes a path of its own through layout.
  "logo": { "source": "cat.txt", "padding": { "top": 1, "left": 2 } },
  "display": { "separator": "${separator}", "percent": { "type": 11 }, "bar": { "border": { "leftElapsed": "<", "rightElapsed": ">" } } },
  "modules": [
    "title", "separator", "os", "uptime", "display", "memory", "swap", "battery", "colors",
    { "type": "packages", "format": "{all} {pacman|8}" },
    { "type": "cpu", "key": "│\\u001b[40C│\\u001b[40DCPU", "format": "{name~4,-2} {name:-5} {freq-max}" },
    { "type": "custom", "format": "╰────────────────────────────────────────╯" },
  ],
}`;

test("a fastfetch config is drawn natively, until it or its art changes", () => {
  const user = nativeUser({ "a.jsonc": config(" > "), "cat.txt": "$1(o.o)" });
  const args = ["-c", "a.jsonc", "--from", laptop, "--color", "256"];
  expect(user.expectSame(args).stdout).toContain(" > ");
  expect(user.expectSame([...args, "--width", "30"]).stdout).toContain(`╰${"─".repeat(28)}╯`);
  user.write("a.jsonc", config(" = "));
  expect(user.native(args).stdout).toContain(" = ");
  user.write("cat.txt", "$1(^.^)!");
  expect(user.native(args).stdout).toContain("(^.^)!");
});

test("its commands run natively too", () => {
  const user = nativeUser({ "a.jsonc": '{ "logo": null, "modules": [{ "type": "command", "text": "echo hi" }] }' });
  expect(user.expectSame(["-c", "a.jsonc"]).stdout).toBe("Command: hi\n");
});
