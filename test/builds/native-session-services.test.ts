import { readdirSync, rmSync } from "node:fs";
import { expect } from "vitest";
import { testSessionServices } from "../support/session-services.js";
import { nativeUser } from "./native-user.js";

testSessionServices(nativeUser, (user, args, env) => {
  // Node saves the run. What it has cached goes, so that the native program reads everything itself.
  user.run(args, { env });
  for (const name of readdirSync(user.path(".cache/tsfetch")).filter((name) => name.startsWith("facts-"))) {
    rmSync(user.path(`.cache/tsfetch/${name}`));
  }
  const { stdout, ...rest } = user.native(args, { env });
  expect(rest).toEqual({ status: 0, stderr: "", nodeRan: false });
  return stdout;
});
