import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onPath } from "../project.mjs";

const WARM_UPS = 3;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function runOnce([program, ...args], env) {
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, { env, stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" });
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} exited with ${status}: ${stderr}`);
  return { milliseconds: performance.now() - started, stderr };
}

/** Each command's median time. They take turns, starting one later each round, so that noise falls on all alike. */
export function timeInterleaved(commands, env, rounds, run = runOnce) {
  const names = Object.keys(commands);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < WARM_UPS + rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length];
      const { milliseconds } = run(commands[name], env);
      if (round >= WARM_UPS) samples[name].push(milliseconds);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(samples[name])]));
}

/**
 * The same without the few milliseconds that Node's own spawning adds to both sides of a ratio.
 * hyperfine, if it is on PATH, times them in batches that take turns. A batch must be shorter than the machine's drift.
 */
export function timeClosely(commands, env, rounds, folder, batch = 10) {
  if (onPath("hyperfine") === undefined) return timeInterleaved(commands, env, rounds);
  const samples = Object.keys(commands).map(() => []);
  for (let round = 0; round < rounds; round += batch) {
    const warmUps = round === 0 ? WARM_UPS : Math.min(WARM_UPS, batch - 1);
    const timed = closeSamples(Object.values(commands), env, { runs: batch, warmUps, folder });
    for (const [index, times] of timed.entries()) samples[index].push(...times);
  }
  return Object.fromEntries(Object.keys(commands).map((name, index) => [name, median(samples[index])]));
}

/** One batch of hyperfine's times for each command, in milliseconds. `prefix` is a command to start hyperfine with. */
export function closeSamples(commands, env, { runs, warmUps, folder, prefix = [] }) {
  const report = join(folder, "hyperfine.json");
  const lines = commands.map((words) => words.map((word) => JSON.stringify(word)).join(" "));
  runOnce(
    [...prefix, "hyperfine", "-N", "--warmup", `${warmUps}`, "--runs", `${runs}`, "--export-json", report, ...lines],
    env,
  );
  return JSON.parse(readFileSync(report, "utf8")).results.map(({ times }) => times.map((seconds) => seconds * 1000));
}

/**
 * Each command's median time when bash starts it, as an rc file does. The time includes bash's own fork. `prefix` is a
 * command to start bash with.
 */
export function timeFromShell(commands, env, rounds, prefix = []) {
  const timed = Object.values(commands).map((words) => {
    const line = words.map((word) => `'${word}'`).join(" ");
    return `began=$EPOCHREALTIME; ${line} >/dev/null; printf '%s %s ' $began $EPOCHREALTIME >&2`;
  });
  const script = `for ((round = 0; round < ${WARM_UPS + rounds}; round++)); do ${timed.join("; ")}; echo >&2; done`;
  const lines = runOnce([...prefix, "bash", "-c", script], { ...env, LC_NUMERIC: "C" })
    .stderr.trim()
    .split("\n");
  const clocks = lines.slice(WARM_UPS).map((line) => line.split(" ").map(Number));
  const timeOf = (index) => median(clocks.map((clock) => 1000 * (clock[2 * index + 1] - clock[2 * index])));
  return Object.fromEntries(Object.keys(commands).map((name, index) => [name, timeOf(index)]));
}

/** Has the kernel forget a program, so that it is next read from disk in small pages, as after a reboot. */
export function dropFromMemory(program) {
  runOnce(["sync", program]);
  runOnce(["dd", `if=${program}`, "iflag=nocache", "count=0"]);
}

/** In MB, by GNU time; undefined without it. */
export function peakMemory(command, env) {
  if (process.platform !== "linux" || !existsSync("/usr/bin/time")) return undefined;
  const sample = () =>
    Number(
      runOnce(["/usr/bin/time", "-f", "%M", ...command], env)
        .stderr.trim()
        .split("\n")
        .at(-1),
    );
  return median(Array.from({ length: 5 }, sample)) / 1024;
}

/** The programs that a command starts, by strace; undefined without it. */
export function childProcesses(command, env) {
  if (onPath("strace") === undefined) return undefined;
  const { stderr } = runOnce(["strace", "-f", "-qq", "-e", "trace=execve", ...command], env);
  return stderr.match(/execve\(/g).length - 1;
}
