// Linux distributions outside the big families.
import { around, disc, ERASE, fill, line, mirrored, oval, rect } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const snowflake = (width, end) => ({
  draw: [around(6, (index) => line((index % 2) + 1, width, `M15 28 H${end} M37 28 L25 7`, "butt"))],
});

export default [
  {
    id: "alpine",
    name: "Alpine Linux",
    aliases: ["alpinelinux"],
    colors: ["#2385b8"],
    mark: {
      draw: [
        fill(1, "M0 50 L25 7 H75 L100 50 L75 93 H25Z"),
        line(ERASE, 7.5, "M17 63 L41 36 L66 63 M55 48 L63 40 L84 63", "butt"),
      ],
    },
    small: {
      draw: [fill(1, "M0 50 L25 7 H75 L100 50 L75 93 H25Z"), fill(ERASE, "M16 68 L40 31 L54 51 L63 41 L84 68Z")],
    },
  },
  { id: "aosc", name: "AOSC OS", colors: ["#c9504c"], mark: { icon: fontLogo("aosc") } },
  {
    id: "chromeos",
    name: "ChromeOS",
    aliases: ["chromiumos"],
    colors: ["#ea4335", "#e8ae04", "#34a853", "#4285f4"],
    mark: {
      draw: [
        around(3, (index) => fill(index + 1, "M50 50 L28.3 62.5 L6.7 25 A50 50 0 0 1 93.3 25 H50Z")),
        around(3, () => line(ERASE, 4, "M50 25 H100")),
        disc(ERASE, 50, 50, 26),
        disc(4, 50, 50, 19),
      ],
    },
  },
  {
    id: "gentoo",
    name: "Gentoo",
    aliases: ["funtoo"],
    colors: ["#9283d0"],
    mark: {
      draw: [
        fill(1, "M42 2 C64 2 98 30 98 48 C98 62 48 98 22 98 C4 98 0 84 10 74 L32 53 C14 46 3 40 4 29 C6 14 24 2 42 2Z"),
        oval(ERASE, 50, 29, 11, 8),
        line(ERASE, 4, "M10 80 C24 96 70 64 94 42"),
      ],
    },
    small: {
      draw: [
        fill(1, "M42 2 C64 2 98 30 98 48 C98 62 48 98 22 98 C4 98 0 84 10 74 L32 53 C14 46 3 40 4 29 C6 14 24 2 42 2Z"),
        oval(ERASE, 50, 30, 12, 8),
      ],
      rows: 7,
    },
  },
  {
    id: "guix",
    name: "Guix System",
    aliases: ["guixsd"],
    colors: ["#e8a820"],
    mark: {
      draw: [
        mirrored(fill(1, "M0 18 C8 30 18 28 28 27 C42 27 44 48 51 70 V86 H42 C38 66 35 42 26 40 C12 42 0 36 0 18Z")),
      ],
    },
  },
  {
    id: "nixos",
    name: "NixOS",
    aliases: ["nix"],
    colors: ["#5277c3", "#6cb0e0"],
    mark: snowflake(9.5, 53),
    small: snowflake(11, 54),
  },
  { id: "openwrt", name: "OpenWrt", aliases: ["lede"], colors: ["#00a8d8"], mark: { icon: simpleIcon("openwrt") } },
  {
    id: "postmarketos",
    name: "postmarketOS",
    colors: ["#1ba11b"],
    mark: {
      draw: [
        fill(1, "M50 5 L100 92 H0Z"),
        fill(ERASE, "M50 43 L67 73 H33Z"),
        line(ERASE, 6, "M48 100 L40 83 L48 70 M78 44 L72 57 L57 57 M16 54 L32 53 L40 64", "butt"),
      ],
    },
  },
  {
    id: "puppy",
    name: "Puppy Linux",
    aliases: ["puppylinux"],
    colors: ["#d0a05c", "#a06a34"],
    mark: {
      draw: [
        oval(1, 50, 52, 36, 42),
        mirrored(
          line(ERASE, 9, "M30 8 C6 4 -2 34 4 58 C18 58 24 30 30 8Z"),
          fill(2, "M30 8 C6 4 -2 34 4 58 C18 58 24 30 30 8Z"),
          line(ERASE, 5, "M50 66 Q48 84 34 75"),
        ),
        disc(2, 38, 41, 11),
        mirrored(disc(ERASE, 38, 42, 5.5)),
        oval(ERASE, 50, 61, 10, 6.5),
      ],
    },
  },
  { id: "slackware", name: "Slackware", colors: ["#5f78cc"], mark: { icon: simpleIcon("slackware"), bold: 1.5 } },
  { id: "solus", name: "Solus", colors: ["#5294e2"], mark: { icon: simpleIcon("solus") } },
  {
    id: "talos",
    name: "Talos Linux",
    colors: ["#ff7300", "#f0345a"],
    mark: { icon: simpleIcon("talos"), tint: [rect(2, 0, 50, 100, 50)] },
  },
  {
    id: "void",
    name: "Void Linux",
    aliases: ["voidlinux"],
    colors: ["#478061", "#86b088"],
    mark: {
      icon: simpleIcon("voidlinux"),
      parts: [
        [2, 50, 50],
        [2, 78, 22],
      ],
    },
  },
];
