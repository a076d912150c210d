// The entry point of the npm package.
import { launch, readSource } from "./loader.js";

launch(
  {
    source: (name) => readSource(`${__dirname}/${name}`),
    loadAsModule: (name) => require(`${__dirname}/${name}`),
  },
  // Not the script that was started: an install may yet put the native program in the place of bin/tsfetch.
  [process.execPath, `${__dirname.slice(0, -"/dist/js".length)}/bin/tsfetch.cjs`],
);
