import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { node, project } from "../support/cli.js";
import { addProgram, hasShell, openShell, PROMPT, RUN_TSFETCH, SHELLS } from "../support/shells.js";
import { releases } from "./release.mjs";
import { fillIn, userOf } from "./support.js";

const NATIVE = join(project, "dist/tsfetch-native");
const DRAWN = /Kernel +- +6\.9\.1\n.*Uptime +- +2 days/g;

describe.runIf(process.platform === "linux").each(releases())("the rc block of $version", (release) => {
  describe.each(release.json("recorded/rc-files.json"))("for $shell", ({ shell, file, before, after }) => {
    const blockOf = (user, text = after) => fillIn(text, { HOME: user.home, PACKAGE: resolve(project), NODE: node });
    const contentOf = (user) => (existsSync(user.path(file)) ? user.read(file) : null);

    // The block has three ways to start tsfetch. Each is tried with the other two gone.
    for (const way of ["node", "PATH", "native"]) {
      const canRun = shell in SHELLS && hasShell(shell) && (way !== "native" || existsSync(NATIVE));
      test.runIf(canRun)(`starts tsfetch through ${way}`, async () => {
        const user = userOf(release);
        const folders = user.env.PATH.split(delimiter).filter((folder) => !existsSync(join(folder, "tsfetch")));
        addProgram(user, "node", `exec "${node}" "$@"`);
        if (way === "PATH") addProgram(user, "tsfetch", RUN_TSFETCH);
        user.env.PATH = [user.path("bin"), ...folders].join(delimiter);
        let text = after;
        if (way !== "native") text = text.replaceAll("@PACKAGE@/dist", "@HOME@/gone");
        if (way !== "node") text = text.replaceAll("@PACKAGE@/bin", "@HOME@/gone");
        user.write(file, blockOf(user, text) + SHELLS[shell].prompt);
        // The native program hands its first run over to Node, and draws the second itself.
        for (let runs = way === "native" ? 2 : 1; runs > 0; runs--) {
          expect((await openShell(user, shell).waitFor(PROMPT)).match(DRAWN)).toHaveLength(1);
        }
      });
    }

    test("is brought up to date where it stands, and then taken out", () => {
      const user = userOf(release);
      user.write(file, blockOf(user));
      expect(user.run(["init", shell, "--install", "--theme", "boxed"]).status).toBe(0);
      const updated = user.read(file);
      expect(updated.startsWith(before ?? "")).toBe(true);
      expect(updated).toContain("boxed");
      expect(updated).not.toContain("snapshot.json");
      expect(user.run(["init", shell, "--uninstall"]).status).toBe(0);
      expect(contentOf(user)).toBe(before);
    });

    test("is taken out, leaving the file as it was", () => {
      const user = userOf(release);
      user.write(file, blockOf(user));
      expect(user.run(["init", shell, "--uninstall"]).status).toBe(0);
      expect(contentOf(user)).toBe(before);
    });
  });
});
