// Systems for network equipment, storage, homes and phones. One without a mark of its own has its maker's.
import { quadrants } from "../shapes.mjs";
import { simpleIcon } from "../sources.mjs";

export default [
  {
    id: "cisco",
    name: "Cisco",
    aliases: ["ios_xr", "nexus", "cisco-wrlinux"],
    colors: ["#1ba0d7"],
    mark: { icon: simpleIcon("cisco"), bold: 0.25 },
    small: {
      draw: quadrants(`
        ......11..........11......
        ......11..........11......
        ...11.11.11....11.11.11...
        11.11.11.11.11.11.11.11.11
        11.11.11.11.11.11.11.11.11
        ......11..........11......
      `),
    },
  },
  {
    id: "haos",
    name: "Home Assistant OS",
    aliases: ["hassos"],
    colors: ["#18bcf2"],
    mark: { icon: simpleIcon("homeassistant") },
    small: { icon: simpleIcon("homeassistant"), bold: -1 },
  },
  {
    id: "osmc",
    name: "OSMC",
    colors: ["#3f8fb8"],
    mark: { icon: simpleIcon("osmc"), bold: 0.75 },
    small: { icon: simpleIcon("osmc"), bold: 1.5 },
  },
  {
    id: "sailfishos",
    name: "Sailfish OS",
    colors: ["#2a86c8"],
    mark: { icon: simpleIcon("sailfishos"), bold: 1 },
    small: { icon: simpleIcon("sailfishos"), bold: 2.5 },
  },
  { id: "ubios", name: "UbiOS", colors: ["#2a78e4"], mark: { icon: simpleIcon("ubiquiti") } },
  {
    id: "unraid",
    name: "Unraid",
    aliases: ["unraid-os"],
    colors: ["#f15a2c"],
    mark: { icon: simpleIcon("unraid"), bold: 0.5 },
  },
];
