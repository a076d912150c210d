// Ubuntu, its flavours and its derivatives.
import { around, disc, ERASE, fill, line, ring } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const mintLetters = (width) =>
  line(
    2,
    width,
    "M25 25 V60 Q25 72 37 72 H64 Q76 72 76 60 V46 C76 33 59 33 59 46 V57 M59 46 C59 33 42 33 42 46 V57",
    "butt",
  );

export default [
  {
    id: "elementary",
    name: "elementary OS",
    aliases: ["elementaryos"],
    colors: ["#3d9ff0"],
    mark: { icon: simpleIcon("elementary"), bold: 1 },
    small: { icon: simpleIcon("elementary"), bold: 1.5 },
  },
  { id: "kubuntu", name: "Kubuntu", colors: ["#1a8ad4"], mark: { icon: fontLogo("kubuntu") } },
  {
    id: "linuxmint",
    name: "Linux Mint",
    aliases: ["mint", "linux mint", "lmde"],
    colors: ["#78b438", "default"],
    mark: { draw: [ring(1, 8, 50, 50, 46), mintLetters(8)] },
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
    small: { icon: simpleIcon("popos"), bold: -0.5 },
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
  },
  { id: "xubuntu", name: "Xubuntu", colors: ["#2f74dc"], mark: { icon: simpleIcon("xubuntu"), bold: -1 } },
  { id: "zorin", name: "Zorin OS", aliases: ["zorinos"], colors: ["#15a6f0"], mark: { icon: simpleIcon("zorin") } },
];
