// Arch Linux and its derivatives.
import { ERASE, fill, line, mirrored, rect } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

// Edges at a slope of exactly 2 step by one quadrant per half row, so they stay straight on the grid.
const arch = {
  draw: [
    fill(1, "M49 0 H51 L101 100 Q80 87 61 84 C65 50 35 50 39 84 Q20 87 -1 100Z"),
    fill(ERASE, "M34 25 L52 37 L31 32Z"),
    fill(ERASE, "M88 71 L73 70 L92 80Z"),
  ],
};
const smallArch = {
  draw: [fill(1, "M48.5 0 H51.5 L101.5 100 Q80 90 61 86 C65 48 35 48 39 86 Q20 90 -1.5 100Z")],
  rows: 7,
};

export default [
  {
    id: "arch",
    name: "Arch Linux",
    aliases: ["archlinux", "arch linux", "archarm", "arch32"],
    colors: ["#1793d1"],
    mark: arch,
    small: smallArch,
  },
  { id: "archcraft", name: "Archcraft", colors: ["#6fae8b"], mark: { icon: fontLogo("archcraft") } },
  { id: "archlabs", name: "ArchLabs", colors: ["#5e9cb8"], mark: { icon: fontLogo("archlabs") } },
  { id: "arcolinux", name: "ArcoLinux", aliases: ["arco"], colors: ["#6790eb"], mark: { icon: fontLogo("arcolinux") } },
  {
    id: "artix",
    name: "Artix Linux",
    aliases: ["artixlinux"],
    colors: ["#10a0cc"],
    mark: { icon: simpleIcon("artixlinux") },
  },
  {
    id: "blackarch",
    name: "BlackArch",
    colors: ["#7b8494", "#e0343c"],
    mark: {
      draw: [
        ...arch.draw,
        rect(ERASE, 42.5, 20, 15, 80),
        fill(2, "M46.5 0 H53.5 V18 H64 V25 H53.5 V88 L50 100 L46.5 88 V25 H36 V18 H46.5Z"),
      ],
    },
    small: { draw: [...smallArch.draw, rect(ERASE, 39, 0, 22, 100), rect(2, 44, 0, 12, 100), rect(2, 31, 13, 38, 12)] },
  },
  {
    id: "cachyos",
    name: "CachyOS",
    aliases: ["cachy"],
    colors: ["#00aa88", "#00b8e0"],
    mark: {
      icon: simpleIcon("cachyos"),
      parts: [
        [2, 92, 62],
        [2, 72, 42],
        [2, 83, 20],
      ],
      bold: 1,
    },
  },
  {
    id: "endeavouros",
    name: "EndeavourOS",
    aliases: ["endeavour"],
    colors: ["#9150d0", "#f26d6d", "#7f7fff"],
    mark: {
      draw: [
        fill(2, "M56 8 L0 80 L22 82Z"),
        fill(3, "M60 6 C86 36 104 66 99 80 C94 94 44 94 8 94 L18 80Z"),
        line(ERASE, 7, "M59 6 C74 32 88 60 83 71 C77 81 46 80 22 77Z"),
        fill(1, "M59 4 C74 32 88 60 83 71 C77 81 46 80 22 77Z"),
      ],
    },
  },
  {
    id: "garuda",
    name: "Garuda Linux",
    aliases: ["garudalinux"],
    colors: ["#a05cf0", "#e060b8"],
    mark: {
      draw: [
        line(1, 10, "M86 40 L68 17 H38 L8 52 L34 83 H64 L78 64 H40", "butt"),
        fill(2, "M46 36 H90 L100 46 L94 60 L88 47 H36Z"),
      ],
    },
  },
  {
    id: "manjaro",
    name: "Manjaro",
    aliases: ["manjaro-arm", "manjarolinux"],
    colors: ["#35bfa4"],
    mark: { draw: [fill(1, "M0 0 H63 V28 H28 V98 H0Z"), rect(1, 35, 35, 28, 63), rect(1, 70, 0, 28, 98)] },
    small: { draw: [fill(1, "M0 0 H63 V28 H28 V98 H0Z"), rect(1, 35, 35, 28, 63), rect(1, 70, 0, 28, 98)], rows: 7 },
  },
  {
    id: "steamos",
    name: "SteamOS",
    aliases: ["holo", "steamdeck"],
    colors: ["default", "#1a9fff"],
    mark: { icon: simpleIcon("steamdeck"), parts: [[2, 35, 50]] },
  },
  {
    id: "xerolinux",
    name: "XeroLinux",
    colors: ["#9b6bdf"],
    mark: { icon: fontLogo("xerolinux") },
    small: {
      draw: [
        fill(1, "M50 0 L62 26 L50 38 L38 26Z"),
        mirrored(line(1, 10, "M16 32 H27 L72 80", "butt"), fill(1, "M0 100 L18 72 L36 86Z")),
      ],
    },
  },
];
