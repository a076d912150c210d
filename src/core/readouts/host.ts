import { env, noteSource, readText } from "../context/context.js";
import { nodeTask, want } from "../context/jobs.js";
import type { LinuxReadout } from "../context/probe.js";
import { account } from "../probes/linux/account.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { itemAt, restOfLine } from "../text/strings.js";

export const host: LinuxReadout = {
  id: "host",
  label: "Host",
  description: "The user and the host name",
  rows: "one",
  fields: { user: "text", hostname: "text" },
  masks: { user: "user", hostname: "host" },
  text: (fields) => [textField(fields, "user"), textField(fields, "hostname")].filter((part) => part !== "").join("@"),
  linux(context): Fields[] {
    // After a plain `su`, USER still names the user before.
    const user = itemAt(account(context), 0) || env(context, "USER") || env(context, "LOGNAME");
    const hostname =
      context.host || restOfLine(readText(context, "/etc/hostname"), 0) || want(context, nodeTask(["hostname"]));
    if (user === "" && hostname === "") throw new Error("neither /proc nor /etc/hostname names the host");
    noteSource(context, "/proc/sys/kernel/hostname");
    return [{ user, hostname }];
  },
};
