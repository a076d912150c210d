// The BSDs and illumos.
import { around, disc, ERASE, fill, line, mirrored, oval, rect } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const pufferFish = (spikes) => [
  around(spikes, () => fill(1, "M43 18 L50 3 L57 18Z")),
  fill(2, "M20 50 L0 28 V72Z"),
  oval(1, 52, 50, 37, 35),
  oval(2, 91, 58, 9, 9),
  rect(ERASE, 86, 56, 14, 4),
];

export default [
  {
    id: "dragonfly",
    name: "DragonFly BSD",
    aliases: ["dragonflybsd"],
    colors: ["#d93a3a", "#5fa88f"],
    mark: {
      draw: [
        mirrored(
          fill(2, "M41 31 C26 14 0 10 0 22 C0 34 24 36 41 35Z"),
          fill(2, "M41 42 C24 39 3 44 5 56 C8 66 30 56 41 46Z"),
        ),
        oval(1, 50, 11, 10, 8),
        oval(1, 50, 37, 7, 16),
        fill(1, "M45 50 H55 L53 100 H47Z"),
      ],
    },
  },
  {
    id: "freebsd",
    name: "FreeBSD",
    colors: ["#d1302c"],
    mark: {
      draw: [
        disc(1, 50, 55, 44),
        mirrored(
          line(ERASE, 8, "M2 3 Q20 3 32 15 Q20 20 13 34 Q2 20 2 3Z"),
          fill(1, "M1 2 Q20 3 32 15 Q20 20 13 34 Q1 20 1 2Z"),
        ),
      ],
    },
  },
  {
    id: "ghostbsd",
    name: "GhostBSD",
    colors: ["#4f7fd0"],
    mark: { draw: [line(1, 15, "M80 21 A42 42 0 1 0 92 54 H52", "butt"), disc(1, 50, 54, 12)] },
  },
  {
    id: "illumos",
    name: "illumos",
    aliases: ["sunos", "solaris", "omnios", "openindiana", "smartos"],
    colors: ["#f0642a", "#e8a020"],
    mark: { icon: fontLogo("illumos"), bold: 1.5, tint: [rect(2, 0, 68, 100, 32)] },
  },
  {
    id: "netbsd",
    name: "NetBSD",
    colors: ["#ff6600", "#8a909c"],
    mark: {
      draw: [
        line(2, 7, "M5 8 L38 96"),
        fill(1, "M15 9 C40 17 58 -4 86 6 C72 7 66 13 58 18 C74 15 88 20 100 30 C72 26 60 58 31 53Z"),
      ],
    },
  },
  {
    id: "openbsd",
    name: "OpenBSD",
    colors: ["#dcae1a", "#e0862a"],
    mark: {
      draw: [...pufferFish(16), disc(ERASE, 70, 39, 9), disc(1, 73, 40, 4), line(ERASE, 4, "M52 54 L38 60 L50 68")],
    },
    small: { draw: [...pufferFish(12), disc(ERASE, 68, 40, 8)] },
  },
  { id: "opnsense", name: "OPNsense", colors: ["#e44a20"], mark: { icon: simpleIcon("opnsense") } },
  {
    id: "truenas",
    name: "TrueNAS",
    aliases: ["freenas"],
    colors: ["#0095d5", "#8f959e"],
    mark: { icon: simpleIcon("truenas"), parts: [[2, 50, 50]], bold: -0.5 },
  },
];
