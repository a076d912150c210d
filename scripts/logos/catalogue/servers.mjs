// Systems for servers, containers and clouds. One without a mark of its own has its maker's.
import { disc, ERASE, fill, line, oval, rect, ring } from "../shapes.mjs";
import { redrawnFrom, selfhstIcon, simpleIcon } from "../sources.mjs";

const azure = (gap) => ({
  draw: [
    fill(1, "M29 3 H38 L50 41 L31 97 H0Z"),
    line(ERASE, 2 * gap, "M27 64 H58 L68 97 H59Z"),
    fill(2, "M27 64 H58 L68 97 H59Z"),
    line(ERASE, gap, "M37 0 L70 100"),
    fill(3, `M${37 + gap / 2} 3 H69 L100 97 H${68 + gap / 2}Z`),
  ],
});

const PHOTON_RAYS = [
  [2, 7, 39, 34, 43],
  [2, 88, 20, 62, 39],
  [2, 39, 67, 46, 53],
  [3, 10, 66, 36, 53],
  [3, 64, 84, 57, 57],
  [3, 43, 17, 47, 35],
  [2, 91, 67, 66, 53],
];

function photon(width, rays) {
  const ray = ([slot, x, y, innerX, innerY]) => [
    disc(ERASE, x, y, width + 4),
    disc(slot, x, y, width),
    line(slot, 0.7 * width, `M${x} ${y} L${innerX} ${innerY}`),
  ];
  return { draw: [ring(1, width + 1, 49, 46, 40), ...rays.flatMap(ray)] };
}

const bull = (gap) => ({
  icon: simpleIcon("rancher"),
  bold: 0.5,
  draw: [rect(ERASE, 95, 25, 5, 9), line(ERASE, gap, "M55 30 V42 H66 V59 H80")],
});

export default [
  {
    id: "azurelinux",
    name: "Azure Linux",
    aliases: ["mariner"],
    colors: ["#1a6fc4", "#0a84e0", "#35b4ec"],
    source: selfhstIcon("microsoft-azure"),
    mark: azure(4),
    small: azure(7),
  },
  {
    id: "clear-linux-os",
    name: "Clear Linux OS",
    aliases: ["clearlinux"],
    colors: ["#10aee5", "#f0b818", "#a9b3c2"],
    source: redrawnFrom(
      "clearlinux/clear-linux-documentation/blob/22d818e1/source/_images/clearlinux.png",
      "Clear Linux Project",
      "CC-BY-4.0",
    ),
    mark: {
      draw: [
        fill(3, "M21 81 L45 20 H53 L69 61 L58 87 L47 94Z"),
        fill(2, "M43 20 H53 L63 46 L50 58Z"),
        fill(1, "M28 18 L43 11 L45 3 L80 24 L53 20 H43 L52 75 L21 81Z"),
        line(ERASE, 3.5, "M56 22 H43 L52 75 L20 82"),
      ],
    },
  },
  {
    id: "cos",
    name: "Container-Optimized OS",
    colors: ["#4285f4"],
    mark: { icon: simpleIcon("googlecontaineroptimizedos") },
  },
  {
    id: "hce",
    name: "Huawei Cloud EulerOS",
    aliases: ["euleros"],
    colors: ["#e02a30"],
    mark: { icon: simpleIcon("huawei"), bold: -0.75 },
    small: { icon: simpleIcon("huawei"), bold: -1.25 },
  },
  {
    id: "openeuler",
    name: "openEuler",
    colors: ["#3f5fe0"],
    source: selfhstIcon("openeuler"),
    mark: {
      draw: [
        fill(1, "M50 0 L96 25 V75 L50 100 L4 75 V25Z"),
        line(ERASE, 6, "M62 32 L47 28 L34 38 L20 51 L34 58 M34 38 L49 44"),
        oval(ERASE, 47, 29, 7, 4.5),
        oval(ERASE, 62, 32, 7, 4.5),
        oval(ERASE, 80, 37, 8, 5),
        oval(ERASE, 50, 44, 8, 5),
        oval(ERASE, 19, 51, 7, 4.5),
        oval(ERASE, 34, 58, 8.5, 6.5),
        oval(ERASE, 53, 68, 10, 8),
      ],
    },
  },
  {
    id: "photon",
    name: "Photon OS",
    colors: ["#85878c", "#1a96d4", "#78b428"],
    source: redrawnFrom("vmware/photon/blob/0b37ad6f/docs/images/photonos-logo-lg.png", "VMware, Inc.", "Apache-2.0"),
    mark: photon(6, PHOTON_RAYS),
    small: photon(8, PHOTON_RAYS.toSpliced(2, 1)),
  },
  { id: "rancheros", name: "RancherOS", colors: ["#1a8cc0"], mark: bull(3), small: bull(5) },
];
