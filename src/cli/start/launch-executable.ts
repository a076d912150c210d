// The entry point of the standalone executable, which holds the bundles as assets.
import { getRawAsset } from "node:sea";
import { launch } from "./loader.js";

const source = (name: string): string => Buffer.from(getRawAsset(`js/${name}`) as ArrayBuffer).toString("latin1");

function loadAsModule(name: string): unknown {
  const Module: typeof import("node:module") = require("node:module");
  const module = new Module(name) as NodeJS.Module & { _compile(code: string, filename: string): void };
  module.filename = `${process.execPath}/${name}`;
  module._compile(source(name), module.filename);
  return module.exports;
}

launch({ source, loadAsModule }, [process.execPath]);
