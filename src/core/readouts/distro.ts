import type { LinuxReadout } from "../context/probe.js";
import { architecture } from "../probes/linux/environment.js";
import { detectDistro } from "../probes/linux/os-release.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export const distro: LinuxReadout = {
  id: "distro",
  label: "Distro",
  description: "The Linux distribution",
  rows: "one",
  fields: { id: "text", like: "list", name: "text", version: "text", codename: "text", arch: "text" },
  text: (fields) => textField(fields, "name") || textField(fields, "id"),
  linux(context): Fields[] {
    const found = detectDistro(context);
    if (found === undefined) throw new Error("there is no /etc/os-release, nor any older release file");
    const { id, like, name, version, codename } = found;
    return [{ id, like, name, version, codename, arch: architecture(context) }];
  },
};
