import { compile } from "./compile.mjs";
import { nativePath } from "./project.mjs";

compile("src/native/main.ts", nativePath);
console.log(nativePath);
