import { need, nodeTask } from "../context/jobs.js";
import type { LinuxReadout } from "../context/probe.js";
import { kernelRelease } from "../probes/linux/environment.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase } from "../text/strings.js";

export const kernel: LinuxReadout = {
  id: "kernel",
  label: "Kernel",
  description: "The kernel's release",
  rows: "one",
  fields: { name: "text", release: "text" },
  text(fields, wording) {
    const release = textField(fields, "release");
    return wording.longKernel || release === "" ? phrase([textField(fields, "name"), release]) : release;
  },
  // Android hides these files from apps.
  linux: (context): Fields[] => [
    { name: "Linux", release: kernelRelease(context) || need(context, nodeTask(["release"])) },
  ],
};
