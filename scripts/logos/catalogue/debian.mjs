// Debian and its derivatives, apart from Ubuntu's family.
import { disc, ERASE, fill, line, mirrored, oval } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const berry = [
  mirrored(fill(2, "M48 25 C48 6 30 0 12 2 C14 18 28 29 48 25Z")),
  oval(1, 50, 35, 11, 6),
  disc(1, 50, 72, 11),
  oval(1, 50, 94, 11, 6),
  mirrored(
    fill(1, "M33 31 Q18 31 18 45 Q28 42 33 31Z"),
    disc(1, 36, 53, 11),
    oval(1, 15, 60, 6, 11),
    fill(1, "M20 74 Q36 72 36 89 Q20 91 20 74Z"),
  ),
];

const dragon = (width) => ({
  draw: [
    line(1, width, "M2 5 Q28 4 50 15 M0 22 Q26 16 50 20 M8 39 Q28 26 50 24"),
    line(1, width + 3, "M50 16 V24 M86 36 C72 24 44 22 42 44 C42 64 70 58 82 68"),
    fill(1, "M66 16 L86 27 L100 44 L94 50 L76 37Z"),
    line(1, width, "M72 62 Q92 64 99 80 M76 65 Q90 78 88 98"),
  ],
});

const mountains = "M0 96 L24 58 L52 84 L76 70 L104 96Z";

export default [
  {
    id: "debian",
    name: "Debian",
    colors: ["#d70a53"],
    mark: {
      draw: [
        fill(
          1,
          "M52 100 C22 94 6 68 8 44 C10 18 32 1 56 1 C80 1 94 20 93 40 C92 60 78 72 61 72 C45 72 35 60 35 47 C35 34 46 26 58 27 C68 28 73 35 73 43 C69 36 64 33 57 33 C48 34 43 40 43 47 C43 57 51 64 61 64 C74 64 84 54 84 39 C83 24 72 12 55 12 C35 12 20 26 18 45 C16 68 28 90 52 100Z",
        ),
      ],
    },
    small: {
      draw: [
        line(
          1,
          10.5,
          "M42 95 C22 86 12 66 12 47 C12 22 32 6 54 6 C76 6 89 22 89 39 C89 56 76 67 61 67 C48 67 40 58 40 48 C40 38 48 32 58 33",
        ),
      ],
    },
  },
  {
    id: "deepin",
    name: "deepin",
    aliases: ["uos"],
    colors: ["#1a8cff"],
    mark: { icon: simpleIcon("deepin") },
    small: {
      draw: [
        disc(1, 50, 50, 50),
        line(ERASE, 9, "M38 9 C12 44 40 72 60 58 C72 48 64 32 54 38 M10 62 C34 96 90 80 82 30"),
      ],
    },
  },
  {
    id: "devuan",
    name: "Devuan",
    colors: ["#6f7fb0"],
    mark: {
      draw: [
        fill(1, "M2 2 C48 10 98 28 98 50 C98 68 56 86 18 98 C2 101 -2 82 12 76 C40 66 70 58 70 45 C70 32 38 16 2 2Z"),
      ],
    },
  },
  {
    id: "kali",
    name: "Kali Linux",
    aliases: ["kalilinux"],
    colors: ["#367bf0"],
    mark: dragon(4.5),
    small: dragon(6.5),
  },
  {
    id: "mx",
    name: "MX Linux",
    aliases: ["mxlinux", "mx linux"],
    colors: ["default", "#4d8fcf"],
    mark: {
      draw: [line(1, 11, "M28 8 L76 62 M80 6 L36 56", "butt"), line(ERASE, 9, mountains), fill(2, mountains)],
    },
  },
  {
    id: "parrot",
    name: "Parrot OS",
    aliases: ["parrotos"],
    colors: ["#10b5c4"],
    mark: { icon: fontLogo("parrot"), bold: 1 },
  },
  {
    id: "proxmox",
    name: "Proxmox VE",
    aliases: ["pve"],
    colors: ["#e57000", "default"],
    mark: {
      icon: simpleIcon("proxmox"),
      parts: [
        [2, 50, 32],
        [2, 50, 68],
      ],
      bold: -1.5,
    },
  },
  {
    id: "raspbian",
    name: "Raspberry Pi OS",
    aliases: ["raspberrypi", "raspios", "rpi"],
    colors: ["#d0245a", "#6bb02e"],
    mark: { draw: berry },
  },
  {
    id: "tails",
    name: "Tails",
    colors: ["#8c5cc4", "#5cb85c"],
    mark: {
      draw: [
        fill(1, "M4 4 L48 14 V60 L4 52Z"),
        disc(ERASE, 17, 22, 4.5),
        disc(ERASE, 17, 38, 4.5),
        line(ERASE, 5, "M30 19 Q44 33 30 46"),
        fill(1, "M54 14 L69 5 V58 L96 76 L58 99 L24 78 L54 62Z"),
        fill(2, "M77 32 L95 41 V61 L77 52Z"),
      ],
    },
  },
  {
    id: "vanilla",
    name: "Vanilla OS",
    aliases: ["vanillaos"],
    colors: ["#e8a820"],
    mark: { icon: fontLogo("vanilla"), bold: 0.5, draw: [disc(ERASE, 50, 56, 14), disc(1, 50, 56, 6)] },
  },
];
