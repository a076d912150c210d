import { type Context, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { byteAt, textAt } from "../probes/bytes.js";
import { architecture } from "../probes/linux/environment.js";
import type { Fields } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { entry, unique } from "../text/strings.js";

const SESSIONS = "/run/systemd/sessions";
const USER_PROCESS = 7;
const NAME_OFFSET = 44;
const NAME_SIZE = 32;
const MAX_UTMP = 1024 * 1024;

export function users(): LinuxReadout {
  return {
    id: "users",
    label: "Users",
    description: "Who is logged in",
    rows: "one",
    fields: { names: "list", sessions: "number" },
    masks: { names: "user" },
    text: (fields) => fieldText(fields, "names", "list"),
    linux(context): Fields[] {
      const logged = fromUtmp(context);
      return userRows(logged.length > 0 ? logged : fromLogind(context));
    },
  };
}

/** From one name for each session. */
export function userRows(names: string[]): Fields[] {
  if (names.length === 0) throw new Error("nobody is logged in");
  return [{ names: unique(names), sessions: names.length }];
}

function fromUtmp(context: Context): string[] {
  const bytes =
    context.system.readBytes("/var/run/utmp", 0, MAX_UTMP) ?? context.system.readBytes("/run/utmp", 0, MAX_UTMP);
  if (bytes === undefined) return [];
  // A record is longer on the architectures that never had to match a 32-bit one.
  const size =
    bytes.length % 384 === 0 && !["aarch64", "s390x", "loongarch64"].includes(architecture(context)) ? 384 : 400;
  const names: string[] = [];
  for (let at = 0; at + size <= bytes.length; at += size) {
    const isLogin = byteAt(bytes, at) === USER_PROCESS || byteAt(bytes, at + 1) === USER_PROCESS;
    const name = textAt(bytes, at + NAME_OFFSET, NAME_SIZE);
    if (isLogin && name !== "") names.push(name);
  }
  return names;
}

/** Recent distributions no longer keep utmp. */
function fromLogind(context: Context): string[] {
  return context.system
    .list(SESSIONS)
    .filter((name) => !name.includes("."))
    .map((name) => readText(context, `${SESSIONS}/${name}`))
    .filter((session) => entry(session, "CLASS", "=").startsWith("user") && entry(session, "STATE", "=") !== "closing")
    .map((session) => entry(session, "USER", "="));
}
