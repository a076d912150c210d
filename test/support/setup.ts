import { tables } from "../../src/text/unicode.js";
import { useUnicodeTables } from "../../src/text/width.js";

useUnicodeTables(() => tables);
