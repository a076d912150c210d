import { useUnicodeTables } from "./width.js";

// The build puts this into every bundle, and the tables into a file of their own.
useUnicodeTables(() => (require("./unicode.js") as typeof import("./unicode.js")).tables);
