import { expect, test } from "vitest";
import { newUser } from "../support/cli.js";

const withRow = (text) => newUser({ ".config/tsfetch/config.json": JSON.stringify({ custom: [{ id: "me", text }] }) });

test("--private masks every kind of address in a custom row, and leaves times alone", () => {
  const user = withRow("10.1.2.3 2a02:8108:1c0::7a8b fd00:1:2:3:4:5:6:7 fe80:: a4:5E:60:01:02:03 at 12:30:45");
  expect(JSON.parse(user.run(["--private", "--json", "--show", "me"]).stdout).readouts.me.text).toBe(
    "192.0.2.1 2001:db8::1 2001:db8::1 2001:db8::1 00:00:5e:00:53:00 at 12:30:45",
  );
});

test("--private says so when a snapshot does not tell it the names to mask", () => {
  const user = withRow("some text");
  const drawn = (show) => user.run(["--from", "-", "--private"], { input: user.run(["--json", "-o", show]).stdout });
  expect(drawn("me").stderr).toContain("cannot tell which names");
  expect(drawn("me,host").stderr).toBe("");
});
