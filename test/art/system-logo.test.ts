import { chmodSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { svgToPng } from "../../src/art/svg.js";
import { iconFiles } from "../../src/art/system-icon.js";
import { findProgram } from "../../src/core/system/paths.js";
import { render } from "../../src/index.js";
import { rootedSystem } from "../../src/node/rooted.js";
import { nodeSystem } from "../../src/node/system.js";
import { Inputs } from "../../src/settings/files/inputs.js";
import { newUser } from "../support/cli.js";

const RELEASE = 'ID=newcomer\nLOGO=new-logo\nANSI_COLOR="0;38;2;1;150;3"\n';
const HICOLOR = "usr/share/icons/hicolor";
const PIXMAP = "usr/share/pixmaps/new-logo.png";
const SCALABLE = `${HICOLOR}/scalable/apps/new-logo.svg`;
const RED_SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><path d="M0 0H4V2H0Z" fill="#c80000"/></svg>';
const [PENGUIN, RED, BLUE] = ["2;1;150;3", "2;200;0;0", "2;0;0;200"];
const DRAW = ["--show", "distro", "--color", "always", "--width", "100"];

function square(red, blue) {
  const png = new PNG({ width: 16, height: 16 });
  png.data.fill(Buffer.from([red, 0, blue, 255]));
  return PNG.sync.write(png);
}

function machine(files) {
  const user = newUser({ "etc/os-release": RELEASE, ...files });
  const draw = (args = ["--root", user.home], env = {}) => {
    const { status, stdout, stderr } = user.run([...args, ...DRAW], { env: { COLORTERM: "truecolor", ...env } });
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };
  return { ...user, draw, colors: (...how) => colorsIn(draw(...how)) };
}

const colorsIn = (frame) => [PENGUIN, RED, BLUE].filter((color) => frame.includes(color));

test.each([
  ["no picture", {}, [PENGUIN]],
  ["a pixmap", { [PIXMAP]: square(200, 0) }, [RED]],
  ["a themed icon too", { [PIXMAP]: square(200, 0), [`${HICOLOR}/48x48/apps/new-logo.png`]: square(0, 200) }, [BLUE]],
  ["a damaged SVG", { [SCALABLE]: "<svg" }, [PENGUIN]],
  ["a PNG among the SVGs", { [SCALABLE.replace("svg", "png")]: square(200, 0) }, [RED]],
  ["a cut-off picture", { [PIXMAP]: square(200, 0).subarray(0, 45) }, [PENGUIN]],
  ["text for a picture", { [PIXMAP]: "hello" }, [PENGUIN]],
  ["one bad, one good", { [`${HICOLOR}/256x256/apps/new-logo.png`]: "\x89PNG", [PIXMAP]: square(200, 0) }, [RED]],
  ["a parent with a logo", { "etc/os-release": `${RELEASE}ID_LIKE=debian`, [PIXMAP]: square(200, 0) }, []],
  [
    "a parent, and a picture in its own name",
    { "etc/os-release": "ID=new\nID_LIKE=debian\nLOGO=new-logo", [PIXMAP]: square(200, 0) },
    [RED],
  ],
  [
    "Armbian's files",
    {
      "etc/os-release": "ID=debian",
      "etc/armbian-release": "VERSION=25.2.1",
      "usr/share/pixmaps/armbian-logo.png": square(200, 0),
    },
    [RED],
  ],
  ["a path for a name", { "etc/os-release": `${RELEASE}LOGO=../up`, "usr/share/up.png": square(200, 0) }, [PENGUIN]],
])("a system without a logo, with %s", (_, files, expected) => {
  expect(machine(files).colors()).toEqual(expected);
});

for (const name of ["rsvg-convert", "gdk-pixbuf-thumbnailer"]) {
  const converter = findProgram(nodeSystem(), name);
  // gdk-pixbuf reads SVG only with librsvg's loader, which brings this file.
  const works = converter && (name === "rsvg-convert" || existsSync("/usr/share/thumbnailers/librsvg.thumbnailer"));
  test.skipIf(!works)(`an SVG is drawn through ${name}`, () => {
    const user = machine({ [SCALABLE]: RED_SVG, "bin/empty": "" });
    symlinkSync(converter, user.path(`bin/${name}`));
    expect(user.colors(undefined, { PATH: user.path("bin"), XDG_DATA_DIRS: "/usr/share" })).toEqual([RED]);
  });
}

test.skipIf(process.platform === "win32")("an SVG is converted once, and left out if nothing converts it", () => {
  const user = machine({ [SCALABLE]: RED_SVG, "blue.png": square(0, 200) });
  const env = { ...user.env, PATH: user.path("bin") };
  expect(user.colors(undefined, env)).toEqual([PENGUIN]);
  chmodSync(user.write("bin/rsvg-convert", `#!/bin/sh\n/bin/mv '${user.path("blue.png")}' icon.png`), 0o755);
  const convert = () => svgToPng(Buffer.from(RED_SVG), { ...nodeSystem(), env: (name) => env[name] }, true);
  expect([convert(), convert()]).toEqual([square(0, 200), square(0, 200)]);
});

test("the picture is followed as it comes and changes, through links inside the root", () => {
  const user = machine({ "opt/mark.png": square(200, 0) });
  expect(user.colors()).toEqual([PENGUIN]);
  mkdirSync(user.path("usr/share/pixmaps"), { recursive: true });
  symlinkSync("/opt/mark.png", user.path(PIXMAP));
  expect(user.colors()).toEqual([RED]);
  user.write("opt/mark.png", square(0, 200));
  expect(user.colors()).toEqual([BLUE]);
  expect(user.colors(["--root", user.home], { LANG: "C", LC_ALL: "en_US.ISO-8859-1" })).toEqual([PENGUIN]);
  expect(user.colors(["--root", user.home, "--logo", "linux"])).toEqual([]);
});

test("a snapshot carries the colour and no picture, to --from and the library alike", () => {
  const user = machine({ [PIXMAP]: square(200, 0) });
  const json = user.run(["--root", user.home, "--json", "--show", "distro"]).stdout;
  const drawn = user.draw(["--from", user.write("snapshot.json", json)]);
  expect(colorsIn(drawn)).toEqual([PENGUIN]);
  expect(render(JSON.parse(json), { show: ["distro"], width: 100 }).trimEnd()).toBe(drawn.trimEnd());
});

test.each(["1;37", "0;30", "0:31", "red", "38;2;999;0;0", ""])("ANSI_COLOR=%j leaves the penguin as it is", (color) => {
  const snapshot = (fields) => ({ schema: 1, platform: "linux", readouts: { distro: { id: "newcomer", ...fields } } });
  expect(render(snapshot({ ansi_color: color }))).toBe(render(snapshot({})));
});

test("the smallest sufficient size comes first, and a saved run depends on every place that was looked at", () => {
  const sizes = ["16x16", "512x512", "128x128", "64x64"];
  const { home } = newUser(Object.fromEntries(sizes.map((size) => [`${HICOLOR}/${size}/apps/a.png`, "x"])));
  const inputs = new Inputs(rootedSystem(nodeSystem(), home));
  const found = [...iconFiles(inputs.system, "a")].map(({ path }) => path.split("/")[5]);
  expect(found).toEqual(["128x128", "512x512", "64x64", "16x16"]);
  expect([...inputs.stamps.keys()]).toEqual(expect.arrayContaining([`/${HICOLOR}`, "/usr/share/pixmaps/a.png"]));
});
