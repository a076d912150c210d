import { execFileSync } from "node:child_process";

/** The CLI tests run the bundles, so they are made fresh first. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.mjs", "--types"], { stdio: "inherit" });
}
