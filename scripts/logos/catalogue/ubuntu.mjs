// Ubuntu, its flavours and its derivatives.
import { around, disc, ERASE, fill, line, quadrants, ring, turn } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const mintLetters = line(
  2,
  7,
  "M24.5 28 V61 Q24.5 73.5 37 73.5 H61 Q73.5 73.5 73.5 61 V47 C73.5 35.5 56 35.5 56 47 V63 M56 47 C56 35.5 38.5 35.5 38.5 47 V63",
  "butt",
);

export default [
  {
    id: "elementary",
    name: "elementary OS",
    aliases: ["elementaryos"],
    colors: ["#3d9ff0"],
    mark: { icon: simpleIcon("elementary"), bold: 1 },
    small: {
      draw: [ring(1, 7, 50, 50, 46.5), line(1, 8, "M10 70 C50 70 76 42 66 27 C54 14 28 32 30 56 C32 84 66 86 90 58")],
    },
  },
  { id: "kubuntu", name: "Kubuntu", colors: ["#1a8ad4"], mark: { icon: fontLogo("kubuntu") } },
  {
    id: "linuxmint",
    name: "Linux Mint",
    aliases: ["mint", "linux mint", "lmde"],
    colors: ["#78b438", "default"],
    mark: { draw: [ring(1, 7, 49, 49, 45.5), mintLetters] },
    small: {
      draw: quadrants(`
        ..........111111111111..........
        ......11111111111111111111......
        ....1111................1111....
        ..1111....................1111..
        .111....22..................111.
        111.....22...2222222222......111
        11......22..22...22...22......11
        11......22..22...22...22......11
        11......22..22...22...22......11
        11......22............22......11
        111.....222..........222.....111
        .111.....22222222222222.....111.
        ..1111....................1111..
        ....1111................1111....
        ......11111111111111111111......
        ..........111111111111..........
      `),
    },
  },
  { id: "lubuntu", name: "Lubuntu", colors: ["#1a7fe0"], mark: { icon: simpleIcon("lubuntu"), bold: -0.75 } },
  {
    id: "neon",
    name: "KDE neon",
    aliases: ["kdeneon", "kde-neon"],
    colors: ["#2aa9b8", "#3dc08d"],
    mark: {
      draw: [
        ring(1, 4.5, 50, 50, 44),
        around(8, () => disc(1, 50, 6, 6)),
        ring(2, 4.5, 50, 50, 28),
        disc(2, 50, 50, 14),
      ],
    },
    small: { draw: [ring(1, 7, 50, 50, 46), ring(2, 7, 50, 50, 28), disc(2, 50, 50, 13)] },
  },
  {
    id: "pop",
    name: "Pop!_OS",
    aliases: ["popos", "pop-os", "pop_os", "pop!_os"],
    colors: ["#3aafbf"],
    mark: { icon: simpleIcon("popos") },
    small: {
      draw: quadrants(`
        ..........111111111111..........
        ......11111111111111111111......
        ....111111111111111111111111....
        ..11111........111111111111111..
        .111111...111...11111...1111111.
        11111111...111...1111...11111111
        111111111...1...1111...111111111
        1111111111.....11111..1111111111
        11111111111...111111111111111111
        111111111111...1111...1111111111
        11111111111111111111111111111111
        .111111111111111111111111111111.
        ..1111111..............1111111..
        ....111111111111111111111111....
        ......11111111111111111111......
        ..........111111111111..........
      `),
    },
  },
  {
    id: "trisquel",
    name: "Trisquel",
    colors: ["#3f7fd8"],
    mark: { draw: [around(3, () => line(1, 7, "M50 50 C34 40 30 26 36 14 C44 0 66 4 66 19 C66 30 52 32 50 21"))] },
  },
  {
    id: "ubuntu",
    name: "Ubuntu",
    aliases: ["ubuntu-core"],
    colors: ["#e95420"],
    mark: { icon: simpleIcon("ubuntu") },
    small: { icon: simpleIcon("ubuntu"), bold: -0.5 },
  },
  {
    id: "ubuntu-mate",
    name: "Ubuntu MATE",
    aliases: ["ubuntumate"],
    colors: ["#84a454"],
    mark: {
      draw: [
        ring(1, 8, 50, 50, 39),
        ring(1, 8, 50, 50, 20),
        around(3, () => [line(ERASE, 10, "M2 35 L26 50 L2 65Z"), fill(1, "M1 34 L29 50 L1 66Z")]),
      ],
    },
    small: { draw: [ring(1, 9, 50, 50, 38), disc(1, 50, 50, 12), around(3, () => fill(1, "M0 32 L30 50 L0 68Z"))] },
  },
  { id: "xubuntu", name: "Xubuntu", colors: ["#2f74dc"], mark: { icon: simpleIcon("xubuntu"), bold: -1 } },
  {
    id: "zorin",
    name: "Zorin OS",
    aliases: ["zorinos"],
    colors: ["#15a6f0"],
    mark: { icon: simpleIcon("zorin") },
    small: {
      draw: [
        fill(1, "M25 7 H75 L83 21 H17Z"),
        fill(1, "M8 35 H60 L8 65 L0 50Z"),
        turn(180, fill(1, "M25 7 H75 L83 21 H17Z"), fill(1, "M8 35 H60 L8 65 L0 50Z")),
      ],
      rows: 7,
    },
  },
];
