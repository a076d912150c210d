// Platforms that have no distributions, and the penguin for a Linux that has no logo of its own.
import { around, disc, ERASE, fill, mirrored, oval, quadrants, rect } from "../shapes.mjs";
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
    colors: ["#66748c", "#f0a818", "#a9b3c2"],
    mark: {
      draw: [
        mirrored(fill(1, "M51 0 C33 0 29 8 29 22 V33 C27 44 10 54 8 77 Q14 77 18.5 70 Q20 82 29 87 L51 88Z")),
        oval(ERASE, 50, 68.25, 24.5, 26.25),
        oval(3, 50, 68.25, 21, 22.75),
        mirrored(
          rect(3, 36, 14, 10.5, 14, 3),
          rect(ERASE, 41.25, 17.5, 3.5, 7),
          oval(ERASE, 27, 91, 21, 10.5),
          oval(2, 27, 91, 17.5, 7),
        ),
        rect(ERASE, 43, 35, 14, 7),
        rect(2, 39.5, 28, 21, 7),
        rect(2, 44.75, 35, 10.5, 3.5),
      ],
    },
    small: {
      draw: quadrants(`
        .........1111111111.........
        .......11111111111111.......
        ......1111111111111111......
        ......111..111111..111......
        ......111..111111..111......
        ......1111111111111111......
        ......1111222222221111......
        .....11111..2222..11111.....
        ....1111..33333333..1111....
        ..11111.333333333333.11111..
        .11111..333333333333..11111.
        1111.1..333333333333..1.1111
        11......333333333333......11
        ..........33333333..........
        ..22222222........22222222..
        .2222222222......2222222222.
      `),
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
