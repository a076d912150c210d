// Platforms that have no distributions, and the penguin for a Linux that has no logo of its own.
import { around, disc, ERASE, fill, mirrored, oval, rect } from "../shapes.mjs";
import { simpleIcon } from "../sources.mjs";

const APPLE_STRIPES = [0, 36, 50, 64, 78, 89].map((top, index) => rect(index + 1, 0, top, 100, 100));

export default [
  {
    id: "android",
    name: "Android",
    aliases: ["termux"],
    colors: ["#32c474"],
    mark: { icon: simpleIcon("android"), bold: 0.5, draw: [mirrored(disc(ERASE, 28, 60, 5))] },
  },
  {
    id: "linux",
    name: "Linux",
    aliases: ["tux", "penguin"],
    colors: ["#66748c", "#f0a818", "#b4bdca"],
    mark: {
      draw: [
        mirrored(fill(1, "M51 0 C34 0 29 10 29 24 C29 40 12 52 8 76 L20 72 Q24 93 51 93Z")),
        oval(ERASE, 50, 66, 21, 23),
        mirrored(oval(ERASE, 42, 18, 4, 5), oval(ERASE, 27, 93, 21, 11), oval(2, 27, 94, 18, 7)),
        fill(2, "M39 28 H61 V32 L50 39 L39 32Z"),
      ],
    },
  },
  {
    id: "macos",
    name: "macOS",
    aliases: ["darwin", "mac", "osx", "macosx", "apple"],
    colors: ["#61bb46", "#eeae20", "#f5821f", "#e03a3e", "#a54aa6", "#009ddc"],
    mark: { icon: simpleIcon("apple"), tint: APPLE_STRIPES },
  },
  {
    id: "windows",
    name: "Windows",
    aliases: ["win32", "win", "windows_nt"],
    colors: ["#1a90e8"],
    mark: { draw: [around(4, () => rect(1, 1, 1, 45.5, 45.5))] },
    small: { draw: [around(4, () => rect(1, 1, 1, 42, 42))], rows: 7 },
  },
];
