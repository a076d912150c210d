import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { expect } from "vitest";
import { nativePath } from "../../scripts/project.mjs";
import { newUser } from "../support/cli.js";

/** The program under test. */
export const nativeProgram = process.env.TSFETCH_TEST_NATIVE ?? nativePath;

/** A user who can also run the native program. Any Node that it starts leaves a mark. */
export function nativeUser(files = {}) {
  const user = newUser({ ...files, "mark.cjs": 'require("node:fs").writeFileSync(`${__dirname}/node-ran`, "")' });
  const marking = { ...user.env, NODE_OPTIONS: `--require ${JSON.stringify(user.path("mark.cjs"))}` };
  const nodeRan = () => {
    const ran = existsSync(user.path("node-ran"));
    rmSync(user.path("node-ran"), { force: true });
    return ran;
  };
  const native = (args, { env, input, program = nativeProgram } = {}) => {
    const settings = { cwd: user.home, env: { ...marking, ...env }, input, encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(program, args, settings);
    return { status, stdout, stderr, nodeRan: nodeRan() };
  };
  /** Runs Node, which saves the plan, and then the native program. */
  const expectSame = (args, { env, handsOver = false } = {}) => {
    const expected = user.run(args, { env });
    expect(native(args, { env }), args.join(" ")).toEqual({ ...expected, nodeRan: handsOver });
    return expected;
  };
  return { ...user, native, expectSame, marking, nodeRan };
}
