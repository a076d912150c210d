import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { linuxContext } from "../../src/core/collect/collect.js";
import { wmThemeRows } from "../../src/core/readouts/wm-theme.js";
import { damaged } from "../support/damage.js";
import { machine, processes, request, under } from "./machine.js";

const CONFIG = "/home/ada/.config";
const OPENBOX = `<!-- <theme><name>Old</name></theme> -->
<theme><font place="ActiveWindow"><name>sans</name></font>\n<name>Onyx</name></theme>`;

test.each([
  ["KWin", {}, "Breeze"],
  [
    "KWin",
    { kwinrc: "[Other]\ntheme=No\n[org.kde.kdecoration2]\nlibrary=org.kde.kwin.aurorae\ntheme=__aurorae__svg__Sweet" },
    "Sweet",
  ],
  [
    "KWin",
    { "kdedefaults/kwinrc": "[org.kde.kdecoration2]\nlibrary=org.kde.oxygen\ntheme=__aurorae__svg__Old" },
    "Oxygen",
  ],
  [
    "Xfwm4",
    { "xfce4/xfconf/xfce-perchannel-xml/xfwm4.xml": '<property name="theme" type="string" value="Daloa"/>' },
    "Daloa",
  ],
  ["Openbox", { "openbox/rc.xml": OPENBOX }, "Onyx"],
  ["IceWM", { "icewm/theme": 'Theme="win95/default.theme"\n#Theme="old/default.theme"' }, "win95"],
])("the theme of %s with %j is %s", (name, files, theme) => {
  const context = linuxContext(machine(under(CONFIG, files)).system, request([]));
  expect(wmThemeRows(context, [{ name }])).toEqual([{ name: theme }]);
});

test.each([
  ["['user-theme@gnome-shell-extensions.gcampax.github.com']", "Orchis"],
  ["@as []", "Yaru"],
])("GNOME's shell theme counts only with its extension: %s", (enabled, theme) => {
  const commands = {
    "gsettings get org.gnome.shell enabled-extensions": enabled,
    "gsettings get org.gnome.shell.extensions.user-theme name": "'Orchis'",
    "gsettings get org.gnome.desktop.interface gtk-theme": "'Yaru'",
  };
  const env = { XDG_CURRENT_DESKTOP: "ubuntu:GNOME", WAYLAND_DISPLAY: "wayland-0" };
  expect(machine({}, { env, commands }).text("wm_theme")).toBe(theme);
});

describe("the login manager", () => {
  const logind = under("/run/systemd", {
    "users/1000": "DISPLAY=2\n",
    "sessions/2": "TYPE=wayland\nSERVICE=gdm-password\n",
    "sessions/5": "TYPE=tty\nSERVICE=sshd\n",
  });

  test.each([
    [{ XDG_SESSION_ID: "5" }, "sshd (TTY)"],
    [{ WAYLAND_DISPLAY: "wayland-0" }, "GDM (Wayland)"],
    [{}, ""],
  ])("with %j is %j", (env, text) => expect(machine(logind, { env }).text("login_manager")).toBe(text));

  test("is a parent where there is no logind", () => {
    const pc = machine(processes(["init", "sddm-helper", "i3", "bash"]), {
      parentProcessId: 103,
      env: { DISPLAY: ":0" },
    });
    expect(pc.text("login_manager")).toBe("SDDM (X11)");
  });
});

describe("the wallpaper", () => {
  const PLASMA = `[Containments][1]\nlastScreen=-1\nwallpaperplugin=org.kde.image\n
[Containments][1][Wallpaper][org.kde.image][General]\nImage=/old.png\n
[Containments][7]\nlastScreen=0\nwallpaperplugin=org.kde.image\n
[Containments][7][Wallpaper][org.kde.image][General]\nImage=file:///usr/share/wallpapers/Next/\n`;
  const xfce = (...images) => ({
    "xfce4/xfconf/xfce-perchannel-xml/xfce4-desktop.xml": images
      .map((image) => `<property name="last-image" type="string" value="${image}"/>`)
      .join("\n"),
  });
  const commands = {
    "gsettings get org.gnome.desktop.interface color-scheme": "'prefer-dark'",
    "gsettings get org.gnome.desktop.background picture-uri-dark": "'file:///a/night%20sky.jpg'",
    "gsettings get org.gnome.desktop.background picture-uri": "'file:///a/day.jpg'",
  };

  test.each([
    ["KDE", "/usr/share/wallpapers/Next", { "plasma-org.kde.plasma.desktop-appletsrc": PLASMA }],
    ["GNOME", "/a/night sky.jpg", {}],
    ["XFCE", "/a/r&b.png", xfce("/a/r&amp;b.png", "/a/r&amp;b.png")],
    ["XFCE", undefined, xfce("/a/one.png", "/a/two.png")],
    ["i3", "/a/b.png", { "nitrogen/bg-saved.cfg": "[xin_-1]\nfile=/a/b.png\nmode=4" }],
  ])("of %s is %s", (desktop, path, files) => {
    const pc = machine(under(CONFIG, files), { commands, env: { XDG_CURRENT_DESKTOP: desktop, DISPLAY: ":0" } });
    expect(pc.fields("wallpaper")?.path).toBe(path);
  });

  test("is that of this display's swaybg", () => {
    const files = {
      ...processes(
        ["/a/ours.png", "/a/theirs.png"].map((image) => ({ name: "swaybg", args: ["swaybg", "-i", image] })),
      ),
      "/proc/100/environ": "WAYLAND_DISPLAY=wayland-1\0",
      "/proc/101/environ": "WAYLAND_DISPLAY=wayland-12\0",
    };
    expect(machine(files, { env: { WAYLAND_DISPLAY: "wayland-1" } }).text("wallpaper")).toBe("ours.png");
  });
});

describe("further fields", () => {
  const PASSWD = { "/etc/passwd": "ada:x:1000:1000:Ada L,Room 1,555:/home/ada:/bin/sh\n" };
  const now = () => new Date("2025-03-10T13:00:00").getTime();

  test("of uptime", () => {
    expect(machine({ "/proc/uptime": "172980.00 1" }, { now }).fields("uptime")).toEqual({
      seconds: 172980,
      days: 2,
      hours: 0,
      minutes: 3,
      boot_time: expect.stringMatching(/^2025-03-08 \d\d:57:00$/),
    });
  });

  test("of the host", () => {
    expect(machine(PASSWD).fields("host")).toEqual({ user: "ada", full_name: "Ada L", home: "/home/ada" });
  });

  test("of the battery", () => {
    const values =
      "TYPE=Battery CAPACITY=50 MODEL_NAME=5B10 TECHNOLOGY=Unknown CYCLE_COUNT=0 ENERGY_FULL=45 ENERGY_FULL_DESIGN=50";
    const uevent = values.replace(/(\S+) ?/g, "POWER_SUPPLY_$1\n");
    const pc = machine({ "/sys/class/power_supply/BAT0/uevent": uevent });
    expect(pc.fields("battery")).toEqual({ percent: 50, model: "5B10", health: 90 });
    expect(pc.fields("battery", { fields: [] })).toEqual({ percent: 50 });
  });

  test("of the users", () => {
    const login = (name, ago) => {
      const record = Buffer.alloc(384);
      record.writeUInt16LE(7);
      record.write(name, 44);
      record.writeUInt32LE(now() / 1000 - ago, 340);
      return record;
    };
    const utmp = Buffer.concat([login("root", 900), login("ada", 60), login("ada", 600)]);
    expect(machine({ ...PASSWD, "/run/utmp": utmp }, { now }).fields("users").login_time).toBe("2025-03-10 12:50:00");
    const holds = (bytes) => {
      const { readouts, missing } = machine({ ...PASSWD, "/run/utmp": bytes }, { now }).collect(["users"]);
      expect(missing.users ?? readouts.users.login_time ?? "none").toMatch(/^nobody|^none$|^\d{4}-[\d :-]+$/);
    };
    fc.assert(fc.property(damaged(utmp), holds), { seed: 5, numRuns: 200 });
  });

  test("of the editor, which is run only if it is known and its version is shown", () => {
    const using = (EDITOR) =>
      machine(under("/bin", { nvim: "", gedit: "" }), {
        env: { EDITOR, PATH: "/bin" },
        commands: { "nvim --version": "NVIM v0.10.4\n" },
      });
    expect(using("nvim -p").fields("editor")).toMatchObject({ path: "/bin/nvim", version: "0.10.4" });
    const [unknown, unshown] = [using("gedit"), using("nvim")];
    unknown.fields("editor");
    unshown.fields("editor", { fields: [] });
    expect([...unknown.started, ...unshown.started]).toEqual([]);
  });
});
