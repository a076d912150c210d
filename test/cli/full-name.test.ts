import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { launcher, newUser, node } from "../support/cli.js";

const canMount = spawnSync("unshare", ["-rm", "true"]).status === 0;

/** The host readout of `--json`, for an account that has a full name. */
function hostWith(theme) {
  const user = newUser({ passwd: "ada:x:0:0:Ada L:/home/ada:/bin/sh\n", "t.toml": theme });
  const mounting = ["-rm", "sh", "-c", 'mount --bind passwd /etc/passwd && exec "$@"', "sh"];
  const args = [...mounting, node, launcher, "--theme", "./t.toml", "--json", "--show", "host"];
  return JSON.parse(spawnSync("unshare", args, { cwd: user.home, env: user.env }).stdout).readouts.host;
}

test.runIf(canMount)("JSON has the user's full name only if a variable names it", () => {
  expect(hostWith("")).toEqual({ user: "ada", hostname: expect.any(String), home: "/home/ada" });
  expect(hostWith('format.host = "{$full_name}"').full_name).toBe("Ada L");
});
