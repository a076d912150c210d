import appliances from "./appliances.mjs";
import arch from "./arch.mjs";
import bsd from "./bsd.mjs";
import debian from "./debian.mjs";
import derivatives from "./derivatives.mjs";
import independent from "./independent.mjs";
import platforms from "./platforms.mjs";
import rpm from "./rpm.mjs";
import servers from "./servers.mjs";
import ubuntu from "./ubuntu.mjs";

export const CATALOGUE = [appliances, arch, bsd, debian, derivatives, independent, platforms, rpm, servers, ubuntu]
  .flat()
  .sort((a, b) => (a.id < b.id ? -1 : 1));
