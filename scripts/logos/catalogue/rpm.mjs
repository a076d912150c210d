// Red Hat, Fedora, SUSE and the other RPM distributions.
import { around, disc, ERASE, fill, line, rect, ring, turn } from "../shapes.mjs";
import { fontLogo, simpleIcon } from "../sources.mjs";

const fedora = (width) => ({
  draw: [
    disc(1, 50, 50, 50),
    rect(1, 0, 50, 50, 50, 9),
    line(ERASE, width, "M76 33 C76 14 50 14 50 33 V66 C50 86 21 86 21 66 C21 57 28 52 35 52 M50 52 H65"),
  ],
});

const chameleonHead = (width) => ({
  draw: [
    ring(1, width, 50, 50, 50 - width / 2),
    fill(1, "M9 27 C24 22 40 22 50 24 V19 C72 24 85 36 86 56 C84 76 46 80 12 73 Q0 50 9 27Z"),
    disc(ERASE, 61, 41, 11),
    disc(1, 63, 41, 5),
    line(ERASE, width - 1, "M32 53 Q54 71 88 59"),
  ],
});

export default [
  {
    id: "almalinux",
    name: "AlmaLinux",
    aliases: ["alma"],
    colors: ["#e8b010", "#70c030", "#20b0e8", "#2f74dc", "#f04549"],
    mark: {
      draw: [
        around(5, (index) =>
          turn(36, [
            disc(index + 1, 50, 9, 9),
            line(index + 1, 8, "M33 19 Q40 25 50 25 Q60 25 66 19 M50 25 Q43 32 47 40"),
          ]),
        ),
      ],
    },
    small: {
      draw: [around(5, (index) => turn(36, [disc(index + 1, 50, 12, 12), line(index + 1, 10, "M50 16 Q40 26 47 36")]))],
    },
  },
  {
    id: "amzn",
    name: "Amazon Linux",
    aliases: ["amazon", "amazonlinux"],
    colors: ["default", "#f59200"],
    mark: {
      draw: [
        line(1, 11, "M31 17 C34 2 66 1 66 20 V48 L71 56 M66 29 C42 28 30 33 30 44 C30 60 58 58 66 42", "butt"),
        fill(2, "M0 66 Q44 88 82 72 L84 79 Q42 108 0 66Z"),
        line(2, 6, "M78 63 H96 Q97 74 91 84"),
      ],
    },
  },
  {
    id: "centos",
    name: "CentOS",
    aliases: ["centos-stream"],
    colors: ["#b04a9e", "#5f62c8", "#8dbd25", "#efa724"],
    mark: {
      draw: [
        around(4, (index) => [
          fill(index + 1, "M58 14 H86 V42 H58Z"),
          line(ERASE, 4, "M56 44 L76 24"),
          fill(((index + 3) % 4) + 1, "M50 0 L61 11 H53.5 V40 H46.5 V11 H39Z"),
        ]),
      ],
    },
    small: {
      draw: [
        around(4, (index) => [
          rect(index + 1, 62.5, 12.5, 25, 25),
          fill(((index + 3) % 4) + 1, "M50 0 L58 8 L56.25 12.5 V37.5 H43.75 V12.5 L42 8Z"),
        ]),
      ],
    },
  },
  {
    id: "coreos",
    name: "CoreOS",
    aliases: ["rhcos", "fedora-coreos"],
    colors: ["#53a3da", "#f1606d"],
    mark: { icon: fontLogo("coreos"), parts: [[2, 58, 40]] },
  },
  {
    id: "fedora",
    name: "Fedora Linux",
    colors: ["#51a2da"],
    mark: fedora(9),
    small: fedora(11),
  },
  {
    id: "mageia",
    name: "Mageia",
    colors: ["#5b73a8", "#2397d4"],
    mark: {
      draw: [
        line(1, 8, "M29 49 H71 C94 72 76 96 50 96 C24 96 6 72 29 49Z"),
        disc(2, 42, 33, 7),
        disc(2, 61, 26, 7),
        disc(2, 44, 15, 5.5),
        disc(2, 58, 5, 5),
      ],
    },
  },
  { id: "nobara", name: "Nobara Linux", colors: ["default"], mark: { icon: simpleIcon("nobaralinux") } },
  {
    id: "ol",
    name: "Oracle Linux",
    aliases: ["oracle", "oraclelinux"],
    colors: ["#d8452f"],
    mark: { draw: [rect(1, 0, 19, 100, 62, 31), rect(ERASE, 12.5, 31.5, 75, 37, 18.5)] },
  },
  {
    id: "openmandriva",
    name: "OpenMandriva",
    aliases: ["mandriva"],
    colors: ["#2f8fd8", "#5fc0ee", "#1f64b4"],
    mark: {
      draw: [around(3, (index) => fill(index + 1, "M9 26 C30 -10 88 -4 98 42 C84 20 50 14 32 36 C28 28 18 25 9 26Z"))],
    },
  },
  {
    id: "opensuse",
    name: "openSUSE",
    aliases: ["opensuse-tumbleweed", "opensuse-leap", "opensuse-slowroll", "opensuse-microos", "tumbleweed", "leap"],
    colors: ["#73ba25"],
    mark: chameleonHead(6),
    small: chameleonHead(8),
  },
  { id: "qubes", name: "Qubes OS", aliases: ["qubesos"], colors: ["#3874d8"], mark: { icon: simpleIcon("qubesos") } },
  {
    id: "rhel",
    name: "Red Hat Enterprise Linux",
    aliases: ["redhat", "red hat"],
    colors: ["#ee1c1c"],
    mark: { icon: simpleIcon("redhat") },
  },
  {
    id: "rocky",
    name: "Rocky Linux",
    aliases: ["rockylinux"],
    colors: ["#10b981"],
    mark: { draw: [disc(1, 50, 50, 50), line(ERASE, 14, "M14 98 L64 48 L102 86", "butt")] },
  },
  {
    id: "sles",
    name: "SUSE Linux Enterprise",
    aliases: ["suse", "sled", "sles_sap", "sle-micro", "sl-micro"],
    colors: ["#30ba78"],
    mark: { icon: simpleIcon("suse") },
  },
];
