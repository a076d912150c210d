// The entry point of the npm package.
import { launch, read } from "./loader.js";

launch(
  {
    source: (name) => read(`${__dirname}/${name}`, false).toString(),
    loadAsModule: (name) => require(`${__dirname}/${name}`),
  },
  // Not the script that was started: an install may yet put the native program in the place of bin/tsfetch.
  [process.execPath, `${__dirname.slice(0, -"/dist/js".length)}/bin/tsfetch.cjs`],
);
