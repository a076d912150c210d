// Smaller desktop distributions, and images built on larger ones.
import { around, disc, ERASE, fill, line, mirrored, oval, rect, ring } from "../shapes.mjs";
import { fontLogo, quickemuLogo, redrawnFrom, simpleIcon } from "../sources.mjs";

const ANTIX_X = "M12 9 C42 -2 82 40 85 98 M14 98 L62 38 Q76 19 97 20";

const asahi = (gap) => ({
  icon: simpleIcon("asahilinux"),
  parts: [
    [2, 70, 45],
    [2, 60, 68],
    [2, 65, 85],
    [3, 50, 28],
    [3, 47, 7],
    [3, 54, 6],
  ],
  draw: [line(ERASE, gap, "M24 23 L50 34 L76 23 M50 34 V100")],
});

const bazzite = (width) => ({
  draw: [
    fill(1, "M20 0 H50 A50 50 0 1 1 0 50 V20 A20 20 0 0 1 20 0Z"),
    line(ERASE, width, "M32 0 V65 Q32 79 46 79 A33 33 0 0 0 79 46 Q79 32 65 32 H0", "butt"),
    line(1, 5, "M23 3 H41 V23 H61 V41 H41 V61 H23 V41 H3 V23 H23Z", "butt"),
  ],
});

const dietpi = {
  draw: [
    mirrored(fill(2, "M47 22 C48 4 32 -2 15 4 C14 20 30 30 47 22Z")),
    mirrored(
      fill(1, "M51 30 H27 Q17 35 17 46 Q8 56 14 68 Q17 82 30 89 Q42 100 51 100Z"),
      fill(ERASE, "M21 53 Q30 52 45 63 Q40 70 28 67 Q20 63 21 53Z"),
      oval(ERASE, 47, 76, 3, 4),
    ),
  ],
};

const bodhi = (width) => ({
  draw: [
    ring(2, width, 50, 50, 50 - width / 2),
    line(ERASE, 3 * width, "M0 0 L100 100"),
    fill(1, "M16 20 C40 20 74 24 74 46 Q74 56 66 64 Q52 76 36 73 C22 66 18 44 16 20Z"),
    line(1, width, "M4 4 L18 22 M60 62 L96 96"),
  ],
});

const studio = (width) => ({
  draw: [
    disc(1, 50, 50, 50),
    ring(ERASE, width, 50, 50, 12),
    line(ERASE, width, "M32 32 A25.5 25.5 0 1 1 32 68 M26 43 Q24 50 26 57"),
    around(3, () => line(ERASE, width, "M12 40 Q9 50 12 60")),
  ],
});

export default [
  {
    id: "antix",
    name: "antiX",
    colors: ["#4a86c8", "default"],
    source: quickemuLogo("antix"),
    mark: { draw: [disc(1, 49, 51, 46), line(ERASE, 19, ANTIX_X), line(2, 11, ANTIX_X, "butt")] },
    small: { draw: [disc(1, 49, 51, 47), line(ERASE, 14, ANTIX_X)] },
  },
  {
    id: "asahi",
    name: "Asahi Linux",
    aliases: ["fedora-asahi-remix", "asahilinux"],
    colors: ["#d3506f", "#c8341e", "#2fae84"],
    mark: asahi(3.5),
    small: asahi(6),
  },
  {
    id: "bazzite",
    name: "Bazzite",
    colors: ["#9a4ae8"],
    source: redrawnFrom(
      "ublue-os/bazzite/blob/f28af95/system_files/overrides/usr/share/icons/hicolor/scalable/places/distributor-logo-white.svg",
      "Universal Blue",
      "Apache-2.0",
    ),
    mark: bazzite(13),
  },
  { id: "biglinux", name: "BigLinux", colors: ["#2a8fe0"], mark: { icon: fontLogo("biglinux") } },
  {
    id: "bluefin",
    name: "Bluefin",
    colors: ["#6c94cc", "#c0787c"],
    source: redrawnFrom(
      "projectbluefin/common/blob/b68f6adc/system_files/bluefin/usr/share/pixmaps/fedora-logo-icon.png",
      "Project Bluefin",
      "Apache-2.0",
    ),
    mark: {
      draw: [
        fill(
          1,
          "M2 62 Q18 40 42 38 L70 34 L82 37 L82 30 L72 29 V22 L88 18 Q100 22 99 42 Q97 52 90 56 L92 66 L82 73 L74 66 L72 58 L63 68 H55 L52 58 L36 52 Q22 60 2 62Z",
        ),
        line(2, 4, "M58 67 L60 82 H68 M68 64 V76 H76"),
        line(ERASE, 2, "M10 62 L20 50 M21 60 L29 48"),
        rect(ERASE, 85, 22, 3.5, 3.5),
      ],
      tint: [rect(2, 70, 15, 11, 16), rect(2, 76, 66, 20, 9), fill(2, "M0 62 L36 48 V66 H0Z")],
    },
  },
  {
    id: "bodhi",
    name: "Bodhi Linux",
    colors: ["#6aa83a", "#85878c"],
    source: quickemuLogo("bodhi"),
    mark: bodhi(4.5),
    small: bodhi(7),
  },
  {
    id: "chimera",
    name: "Chimera Linux",
    colors: ["#d64f5d", "#ab76e4", "#e478e0", "#d45c92"],
    source: redrawnFrom(
      "chimera-linux/cports/blob/0db5be7/main/chimera-artwork/files/icons/chimera-logo.svg",
      "Chimera Linux",
      "CC0-1.0",
    ),
    mark: {
      draw: [
        rect(2, 0, 0, 41, 45),
        rect(3, 0, 55, 45, 45),
        rect(4, 55, 59, 45, 41),
        disc(ERASE, 50, 50, 34),
        line(1, 10, "M53 0 V29 H50 A21 21 0 1 0 71 50 V47 H100", "butt"),
      ],
    },
  },
  { id: "crystal", name: "Crystal Linux", colors: ["#a838e8"], mark: { icon: fontLogo("crystal") } },
  { id: "dietpi", name: "DietPi", colors: ["#85878c", "#8cc020"], source: quickemuLogo("dietpi"), mark: dietpi },
  {
    id: "hyperbola",
    name: "Hyperbola",
    colors: ["#85878c"],
    mark: { icon: fontLogo("hyperbola"), bold: 0.5 },
    small: { icon: fontLogo("hyperbola"), bold: 1.5 },
  },
  {
    id: "omarchy",
    name: "Omarchy",
    colors: ["#7fb548"],
    mark: { icon: simpleIcon("omarchy") },
  },
  {
    id: "parabola",
    name: "Parabola",
    colors: ["#787dab"],
    mark: { icon: fontLogo("parabola"), bold: 0.5 },
    small: { icon: fontLogo("parabola"), bold: 1 },
  },
  { id: "pureos", name: "PureOS", colors: ["default"], mark: { icon: simpleIcon("purism") } },
  {
    id: "sabayon",
    name: "Sabayon",
    colors: ["#5a82b8"],
    mark: { icon: fontLogo("sabayon"), bold: -0.5 },
    small: { icon: fontLogo("sabayon"), bold: -1.5 },
  },
  {
    id: "ubuntu-studio",
    name: "Ubuntu Studio",
    colors: ["#1a9bf0"],
    source: quickemuLogo("ubuntu-studio"),
    mark: studio(7),
    small: {
      draw: [
        disc(1, 50, 50, 50),
        disc(ERASE, 50, 50, 10),
        line(ERASE, 8, "M34 32 A24 24 0 1 1 34 68"),
        around(3, () => line(ERASE, 8, "M12 40 Q9 50 12 60")),
      ],
    },
  },
  {
    id: "ultramarine",
    name: "Ultramarine Linux",
    colors: ["#3f6fe0"],
    source: quickemuLogo("ultramarine"),
    mark: {
      draw: [disc(1, 50, 50, 50), fill(ERASE, "M9 65 C40 62 44 50 35 40 C58 32 62 60 91 66 A44 44 0 0 1 9 65Z")],
    },
  },
];
