// From npm 12 on, this runs before npm fetches the packages of a git install. The packed package has nothing to do here.
import { existsSync } from "node:fs";

const script = new URL("../build/packages.mjs", import.meta.url);
if (existsSync(script)) (await import(script)).trimGitInstall();
