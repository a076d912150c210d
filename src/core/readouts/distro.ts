import { readText } from "../context/context.js";
import { wantsDetails } from "../context/details.js";
import type { Definition } from "../context/probe.js";
import { architecture } from "../probes/linux/environment.js";
import { detectFlavour } from "../probes/linux/flavours.js";
import { detectDistro, shellVariable } from "../probes/linux/os-release.js";
import type { Row } from "../snapshot/row.js";
import { textField } from "../snapshot/snapshot.js";

const FIELDS = {
  id: "text",
  like: "list",
  name: "text",
  version: "text",
  codename: "text",
  arch: "text",
  flavour: "text",
  flavour_name: "text",
  short_name: "text",
  long_version: "text",
  variant: "text",
  build: "text",
  point_version: "text",
  logo: "text",
  ansi_color: "text",
} as const;

export const distro = (): Definition<"distro", typeof FIELDS> => ({
  id: "distro",
  label: "Distro",
  description: "The Linux distribution",
  rows: "one",
  fields: FIELDS,
  text: (row) => textField(row, "flavour_name") || textField(row, "name") || textField(row, "id"),
  linux(context): Row<"distro">[] {
    const found = detectDistro(context);
    if (found === undefined) throw new Error("there is no /etc/os-release, nor any older release file");
    const { id, like, name, version, codename, release } = found;
    const row: Row<"distro"> = { id, like, name, version, codename };
    if (wantsDetails(context, "distro", ["arch"])) row.arch = architecture(context);
    const flavour = detectFlavour(context, found);
    if (flavour !== undefined) {
      row.flavour = flavour.id;
      row.flavour_name = flavour.name;
    }
    if (wantsDetails(context, "distro", ["logo", "ansi_color"])) {
      row.logo = shellVariable(release, "LOGO");
      row.ansi_color = shellVariable(release, "ANSI_COLOR");
    }
    if (
      !wantsDetails(context, "distro", ["short_name", "long_version", "variant", "build", "point_version", "long_name"])
    )
      return [row];
    row.short_name = flavour === undefined ? shellVariable(release, "NAME") : flavour.shortName;
    row.long_version = shellVariable(release, "VERSION");
    row.variant = shellVariable(release, "VARIANT");
    row.build = shellVariable(release, "BUILD_ID");
    // Debian leaves its point release out of os-release.
    const point = id === "debian" ? readText(context, "/etc/debian_version") : "";
    row.point_version = point.startsWith(`${version}.`) ? point : "";
    return [row];
  },
});
