import type { LinuxReadout } from "../context/probe.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase } from "../text/strings.js";

export const os: LinuxReadout = {
  id: "os",
  label: "OS",
  description: "The operating system, where it is not Linux",
  rows: "one",
  fields: { id: "text", name: "text", version: "text", build: "text", arch: "text" },
  text: (fields) => textField(fields, "name") || phrase([textField(fields, "id"), textField(fields, "version")]),
  linux(): Fields[] {
    throw new Error("this is Linux: see distro");
  },
};
