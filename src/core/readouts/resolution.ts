import { type Context, orMissing, readText } from "../context/context.js";
import type { LinuxReadout } from "../context/probe.js";
import { parseEdid } from "../probes/desktop/edid.js";
import { localDisplay, sizeFields, x11Screens } from "../probes/desktop/x11.js";
import { processArguments } from "../probes/linux/processes.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { fieldText } from "../snapshot/units.js";
import { capture, toNumber, withDetail } from "../text/strings.js";

const DRM = "/sys/class/drm";
const MAX_EDID = 1024;

export const resolution: LinuxReadout = {
  id: "resolution",
  label: "Resolution",
  description: "The size and refresh rate of each display",
  rows: "many",
  fields: { name: "text", connector: "text", width: "number", height: "number", hertz: "hertz" },
  text(fields) {
    const width = fieldText(fields, "width", "number");
    const height = fieldText(fields, "height", "number");
    if (width === "" || height === "") return textField(fields, "name");
    const rate = fieldText(fields, "hertz", "hertz");
    return withDetail(`${width}x${height}${rate === "" ? "" : ` @ ${rate}`}`, textField(fields, "name"));
  },
  linux(context): Fields[] {
    let rows = connectedDisplays(context);
    if (rows.length === 0) rows = x11Screens(context);
    if (rows.length === 0) rows = virtualScreen(context);
    return orMissing(rows, "no display is connected");
  },
};

/** These files hold what the kernel last saw, so reading them wakes nothing. */
function connectedDisplays(context: Context): Fields[] {
  const state = (name: string, file: string): string => readText(context, `${DRM}/${name}/${file}`);
  const connected = context.system
    .list(DRM)
    .filter((name) => name.includes("-") && !name.includes("Writeback") && state(name, "status") !== "disconnected");
  // NVIDIA's driver calls every output disabled, so that only counts when another one is not.
  const lit = connected.length > 1 ? connected.filter((name) => state(name, "enabled") !== "disabled") : connected;
  const rows: Fields[] = [];
  for (const name of lit.length > 0 ? lit : connected) {
    const connector = name.slice(name.indexOf("-") + 1);
    const monitor = parseEdid(context.system.readBytes(`${DRM}/${name}/edid`, 0, MAX_EDID) ?? new Uint8Array(0));
    const mode = monitor?.mode;
    if (mode !== undefined) {
      rows.push({ name: monitor?.name, connector, width: mode.width, height: mode.height, hertz: mode.hertz });
    } else if (state(name, "modes") !== "") {
      const row = sizeFields(state(name, "modes"));
      row.connector = connector;
      rows.push(row);
    }
  }
  return rows;
}

/** Xvfb and Xvnc are told their size when they start; a console without DRM has a frame buffer. */
function virtualScreen(context: Context): Fields[] {
  const display = localDisplay(context);
  const server = display === "" ? undefined : toNumber(readText(context, `/tmp/.X${display}-lock`));
  const size =
    server === undefined
      ? readText(context, "/sys/class/graphics/fb0/virtual_size").split(",").join("x")
      : capture(processArguments(context, server).join(" "), /-(?:screen \d+|geometry) (\d+x\d+)/);
  return size === "" ? [] : [sizeFields(size)];
}
