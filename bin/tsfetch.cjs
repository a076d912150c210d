#!/usr/bin/env node
// Node's module resolution would add a millisecond, so the bundle is run directly.
const folder = `${__dirname.slice(0, -"/bin".length)}/dist/js`;
const source = require("node:fs").readFileSync(`${folder}/launch.cjs`, "utf8");
require("node:vm").runInThisContext(source, "launch.cjs")(module, exports, require, folder);
