import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { onPath } from "../../scripts/project.mjs";
import { newUser } from "../support/cli.js";

const ask = (program, ...args) => execFileSync(program, args, { encoding: "utf8", env: { PATH: process.env.PATH } });

function probe(id, { env, args = [] } = {}) {
  const user = newUser({ ".config/tsfetch/config.toml": "timeout_ms = 20000" });
  return JSON.parse(user.run(["--json", "--show", id, ...args], { env }).stdout).readouts[id];
}

describe.runIf(process.platform === "linux")("this machine's own tools agree", () => {
  test.runIf(onPath("lscpu"))("lscpu", () => {
    const threads = ask("lscpu", "--online", "--parse=socket,core").match(/^\d.*/gm);
    expect(probe("cpu")).toMatchObject({ threads: threads.length, cores: new Set(threads).size });
  });

  test.runIf(onPath("free"))("free", () => {
    const [total, , , , , available] = ask("free", "-b").split("\n")[1].match(/\d+/g).map(Number);
    const memory = probe("memory");
    expect(memory.total).toBe(total);
    // Other tests are running meanwhile.
    expect(Math.abs(memory.used - (total - available)) / total).toBeLessThan(0.1);
  });

  test.runIf(onPath("df"))("df", () => {
    const [total, used] = ask("df", "-B1", "--output=size,used", "/").match(/\d\d+/g).map(Number);
    const [disk] = probe("disk_space", { args: ["--disks", "/"] });
    expect(disk.total).toBe(total);
    expect(Math.abs(disk.used - used) / total).toBeLessThan(0.02);
  });

  test.runIf(onPath("dpkg-query"))("dpkg-query", () => {
    const installed = ask("dpkg-query", "-W", "-f", "${db:Status-Status}\n").match(/^installed$/gm);
    expect(probe("packages")).toContainEqual({ manager: "dpkg", count: installed.length });
  });
});
