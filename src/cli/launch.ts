// The entry point of the npm package.
import { launch, read } from "./loader.js";

launch(
  {
    source: (name) => read(`${__dirname}/${name}`, false).toString("latin1"),
    loadAsModule: (name) => require(`${__dirname}/${name}`),
  },
  [process.execPath, process.argv[1] ?? ""],
);
