import arch from "./arch.mjs";
import bsd from "./bsd.mjs";
import debian from "./debian.mjs";
import independent from "./independent.mjs";
import platforms from "./platforms.mjs";
import rpm from "./rpm.mjs";
import ubuntu from "./ubuntu.mjs";

export const CATALOGUE = [arch, bsd, debian, independent, platforms, rpm, ubuntu]
  .flat()
  .sort((a, b) => (a.id < b.id ? -1 : 1));
