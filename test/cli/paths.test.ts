import { chmodSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { newUser } from "../support/cli.js";

test("the copy that `themes use` makes of macchina's config still finds its art", () => {
  const user = newUser({
    ".config/macchina/macchina.toml": 'custom_ascii = "art.txt"',
    ".config/macchina/art.txt": "(art)",
  });
  expect(user.run(["themes", "use", "default"]).status).toBe(0);
  expect(user.draw()).toMatchObject({ status: 0, stdout: expect.stringContaining("(art)") });
});

describe.skipIf(process.platform === "win32")("dotfiles", () => {
  test("a linked config finds its theme, and that its art, beside the target", () => {
    const user = newUser({
      "dot/config.toml": 'theme = "./mine.toml"',
      "shared/mine.toml": 'custom_ascii.path = "art.txt"',
      "shared/art.txt": "(art)",
      ".config/tsfetch/.keep": "",
    });
    symlinkSync("../../dot/config.toml", user.path(".config/tsfetch/config.toml"));
    symlinkSync("../shared/mine.toml", user.path("dot/mine.toml"));
    expect(user.draw()).toMatchObject({ status: 0, stdout: expect.stringContaining("(art)") });
  });

  test("a custom command's program may start with ~, and its arguments stay as they are", () => {
    const config = 'timeout_ms = 30000\n[[custom]]\nid = "said"\ncommand = ["~/say", "$HOME"]';
    const user = newUser({ ".config/tsfetch/config.toml": config });
    chmodSync(user.write("say", '#!/bin/sh\necho "$1"'), 0o755);
    expect(JSON.parse(user.run(["--json", "--show", "said"]).stdout).readouts.said).toEqual({ text: "$HOME" });
  });
});
