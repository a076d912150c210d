import { env } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { describeShell, loginShell, runningShell, shellName } from "../probes/known/shells.js";
import { account } from "../probes/linux/account.js";
import { ancestry, processArguments } from "../probes/linux/processes.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { baseName } from "../system/paths.js";
import { itemAt, phrase } from "../text/strings.js";

export const shell: LinuxReadout = {
  id: "shell",
  label: "Shell",
  description: "The running shell, or the login shell",
  rows: "one",
  fields: { name: "text", version: "text", path: "path" },
  text(fields, wording) {
    const path = textField(fields, "path");
    const name = wording.longShell && path !== "" ? path : textField(fields, "name") || baseName(path);
    return name === "" ? "" : phrase([name, textField(fields, "version")]);
  },
  linux(context): Fields[] {
    const chain = context.request.currentShell ? ancestry(context, context.system.parentProcessId) : [];
    const running = runningShell(chain, (id) => processArguments(context, id));
    if (running === undefined) return loginShell(context, env(context, "SHELL") || itemAt(account(context), 6));
    const link = context.system.readLink(`/proc/${running.id}/exe`) ?? "";
    // The kernel marks a program that has been upgraded since it started.
    const path = link.endsWith(" (deleted)") ? link.slice(0, -10) : link;
    return [describeShell(context, shellName(running.name), path)];
  },
};
