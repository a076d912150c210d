// An install imports this before it has fetched any package, so it may use none.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const RULE = `\n${"-".repeat(80)}\n`;

const C_LIBRARY = `The C library

The program is linked with the C library and the compiler's support library of the machine that built it. In a release
those are musl (MIT, https://musl.libc.org/) or the GNU C Library (LGPL-2.1-or-later, https://www.gnu.org/software/libc/),
and libgcc (GPL-3.0-or-later with the GCC Runtime Library Exception). To link it with another version, run
"npm run build:native" in tsfetch's source.
`;

/** Where Debian and Ubuntu keep musl's notices, if it is installed. */
const MUSL_NOTICES = "/usr/share/doc/musl-dev/copyright";

/** The licences of what is compiled into the native program. `runtime` is the folder of scriptc's runtime. */
export function nativeNotices(runtime) {
  const texts = [
    ["scriptc's runtime (Apache-2.0)", "LICENSE"],
    ["libregexp and libunicode, from QuickJS-ng (MIT)", "vendor/quickjs-ng/LICENSE"],
    ["Ryu (BSL-1.0)", "vendor/ryu/LICENSE-Boost"],
  ].map(([title, file]) => `${title}\n\n${readFileSync(join(runtime, file), "utf8").trim()}\n`);
  const musl = existsSync(MUSL_NOTICES)
    ? [`musl\n\n${readFileSync(MUSL_NOTICES, "utf8")}`, contextsNotice(runtime)]
    : [];
  return ["tsfetch's native program holds code from these projects.\n", ...texts, C_LIBRARY, ...musl].join(RULE);
}

/** scriptc's additions for musl carry their own notice, in the comment that they start with. */
function contextsNotice(runtime) {
  const source = readFileSync(join(runtime, "src/scr_musl.c"), "utf8");
  return `libucontext (ISC), in a program with musl\n\n${source.slice(0, source.indexOf("*/") + 2)}\n`;
}

/** Debian and Ubuntu keep all of mingw-w64's notices in this file. */
const MINGW_NOTICES = "/usr/share/doc/mingw-w64-common/copyright";

/** What the program for Windows holds besides. */
export function windowsNotices() {
  const linked = `tsfetch-native.exe holds the code that NOTICES-native.txt lists, but for the C library. It uses Windows's own C
library instead, and is linked with the start-up code and support libraries of mingw-w64, whose notices follow.
`;
  return [linked, readFileSync(MINGW_NOTICES, "utf8")].join(RULE);
}
