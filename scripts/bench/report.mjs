export function heading(text) {
  console.log(`\n${text}`);
}

/** One figure. Past its target, it fails the benchmark. */
export function figure(label, value, unit, { target, detail = "" } = {}) {
  if (value === undefined) return console.log(`  ${label.padEnd(44)} not measured: ${detail}`);
  const isMissed = target !== undefined && value > target;
  const verdict = target === undefined ? "" : `target ${target}${unit}: ${isMissed ? "MISSED" : "met"}`;
  const number = Number.isInteger(value) ? `${value}` : value.toFixed(value < 10 ? 2 : 1);
  console.log(`  ${label.padEnd(44)} ${(number + unit).padStart(9)}  ${detail.padEnd(22)} ${verdict}`.trimEnd());
  if (isMissed) process.exitCode = 1;
}

export function ratio(label, time, baseline, target) {
  figure(label, time / baseline, "x", { target, detail: `${time.toFixed(1)} / ${baseline.toFixed(1)} ms` });
}
