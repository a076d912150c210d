import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseEdid } from "../../src/core/probes/desktop/edid.js";
import { findCookie } from "../../src/core/probes/desktop/x11-connection.js";
import { authority, compositor, edid, waylandEvent, xServer } from "./display-servers.js";
import { BOOTED, machine, processes } from "./machine.js";

const WAYLAND = "/run/user/1000/wayland-1";
const X11 = "/tmp/.X11-unix/X1";
const PANEL = { "/sys/class/drm/card1-HDMI-A-1/edid": edid({ name: "VIEW 24" }) };
const UHD = [3840, 2160];

const desk = (servers, variables, files, { env, ...options } = {}) =>
  machine({ ...BOOTED, ...files }, { servers, env: { PATH: "/usr/bin", ...variables, ...env }, ...options });
const onWayland = (server, files = {}, options = {}) =>
  desk(
    { [WAYLAND]: server },
    { WAYLAND_DISPLAY: "wayland-1", XDG_RUNTIME_DIR: "/run/user/1000" },
    { [WAYLAND]: "", ...files },
    options,
  );
const onX11 = (server, files = {}, options = {}) => desk({ [X11]: server }, { DISPLAY: ":1" }, files, options);

describe("on Wayland", () => {
  test("a display has the mode in use, and its EDID's name and size", () => {
    const pc = onWayland(compositor([{ name: "HDMI-A-1", size: [1280, 720], hertz: 143.98 }]), PANEL);
    expect(pc.fields("resolution")).toEqual([
      {
        name: "VIEW 24",
        connector: "HDMI-A-1",
        width: 1280,
        height: 720,
        hertz: 143.98,
        scale: 1,
        rotation: 0,
        inches: 24,
        built_in: false,
      },
    ]);
  });

  test.each([
    ["a whole scale", { size: UHD, scale: 2, logical: [1920, 1080] }, "3840x2160 @ 60 Hz, 2x"],
    ["a fractional scale", { size: [1366, 768], scale: 2, logical: [1092, 614] }, "1366x768 @ 60 Hz, 1.25x"],
    ["Mutter's layout in pixels", { size: UHD, scale: 2 }, "3840x2160 @ 60 Hz, 2x"],
    ["a turn, mirrored", { transform: 5, scale: 2, logical: [720, 1280] }, "1080x1920 @ 60 Hz, 1.5x"],
    ["no rate", { hertz: 0 }, "1920x1080"],
    ["Mutter's name for its connector", { name: "HDMI-1" }, "1920x1080 @ 60 Hz (VIEW 24)"],
    ["a model and no EDID", { name: "DP-2", model: "Écran 27" }, "1920x1080 @ 60 Hz (Écran 27)"],
    ["a number for a model", { name: "eDP-1", model: "0x095F" }, "1920x1080 @ 60 Hz"],
  ])("a display may have %s", (_, output, text) => {
    expect(onWayland(compositor([output]), PANEL).text("resolution")).toBe(text);
  });

  test("an old compositor is asked for no more than it has", () => {
    const outputs = [{ name: "DP-1", size: UHD, scale: 2 }, { name: "DP-2" }];
    const rows = (globals) => onWayland(compositor(outputs, { version: 3, globals })).fields("resolution");
    expect(rows(undefined).map((row) => row.connector)).toEqual(["DP-1", "DP-2"]);
    expect(rows([]).map((row) => row.scale)).toEqual([2, 1]);
  });

  const lockedBy = (id, device = "00:01") => ({
    [`${WAYLAND}.lock`]: "",
    "/proc/locks": `1: FLOCK  ADVISORY  WRITE ${id} ${device}:1 0 EOF\n2: FLOCK  ADVISORY  WRITE 101 00:2b:11 0 EOF\n`,
  });
  const running = processes([{ name: "weston", exe: "/opt/bin/weston" }, "openbox", "homemade"]);
  const commands = { "weston --version": "weston 13.0.1\n" };

  test("the compositor is the holder of the socket's lock, and its version is asked once", () => {
    const env = { SWAYSOCK: "/run/sway", XDG_CURRENT_DESKTOP: "GNOME", DISPLAY: ":1" };
    const pc = onWayland(compositor([]), { ...running, ...lockedBy(100) }, { env, commands });
    expect(pc.text("wm")).toBe("Weston 13.0.1 (Wayland)");
    pc.touched.length = 0;
    expect(pc.fields("wm")).toEqual({ name: "Weston", version: "13.0.1", session: "Wayland" });
    expect(pc.started).toEqual(["weston --version"]);
    expect(pc.touched).not.toContain("/proc/locks");
  });

  test("a compositor that is started anew is looked for anew, and one that is not known is never run", () => {
    const pc = onWayland(compositor([]), { ...running, ...lockedBy(100) });
    pc.text("wm");
    pc.write("/proc/locks", lockedBy(102)["/proc/locks"]);
    pc.write(WAYLAND, "");
    expect(pc.text("wm")).toBe("homemade (Wayland)");
    expect(pc.started).toEqual(["weston --version"]);
  });

  test.each([
    [
      "Hyprland",
      "--version",
      "Hyprland 0.52.1 built from branch v0.52.1 at commit 967c3c7\nTag: v0.52.1",
      "Hyprland 0.52.1",
    ],
    ["niri", "--version", "niri 25.05.1 (8ba57fc)", "niri 25.05.1"],
    ["river", "-version", "0.3.12 +xwayland", "river 0.3.12"],
    ["sway", "--version", "swayfx version 0.5.3 (based on sway 1.11.0)", "Sway 1.11.0"],
  ])("%s tells its version", (name, flag, output, text) => {
    const files = { ...processes([{ name, exe: `/usr/bin/${name}` }]), ...lockedBy(100) };
    expect(onWayland(compositor([]), files, { commands: { [`${name} ${flag}`]: output } }).text("wm")).toBe(
      `${text} (Wayland)`,
    );
  });

  test("a launcher that holds the lock is not taken for the compositor", () => {
    const pc = onWayland(compositor([], { globals: ["org_kde_plasma_shell"] }), { ...running, ...lockedBy(102) });
    expect(pc.text("wm")).toBe("KWin (Wayland)");
  });

  test("a lock on another device counts only if a known compositor holds it", () => {
    const text = (id) => onWayland(compositor([]), { ...running, ...lockedBy(id, "00:1f") }).text("wm");
    expect([text(100), text(102)]).toEqual(["Weston (Wayland)", ""]);
  });

  test("there is no version of a program that has been replaced, or is another user's", () => {
    const upgraded = processes([{ name: "weston", exe: "/usr/bin/weston (deleted)" }]);
    for (const pc of [
      onWayland(compositor([]), { ...upgraded, ...lockedBy(100) }, { commands }),
      onWayland(compositor([]), { ...running, ...lockedBy(100) }, { commands, userId: 0 }),
    ]) {
      expect([pc.text("wm"), pc.started]).toEqual(["Weston (Wayland)", []]);
    }
  });

  test.each([
    ["org_kde_plasma_shell", { SWAYSOCK: "/run/sway" }, "KWin"],
    ["gtk_shell1", {}, "Mutter"],
    ["gtk_shell1", { XDG_CURRENT_DESKTOP: "X-Cinnamon" }, "Muffin"],
    ["zwlr_layer_shell_v1", { SWAYSOCK: "/run/sway" }, "Sway"],
  ])("from a container, a compositor with %s and %o is %s", (offered, env, name) => {
    expect(onWayland(compositor([], { globals: [offered] }), {}, { env }).fields("wm").name).toBe(name);
  });
});

describe("on X11", () => {
  test("each lit output has its mode, and the name in its own EDID", () => {
    const outputs = [
      { name: "eDP-1", size: [1920, 1080], hertz: 144, edid: edid({ name: "LID" }) },
      { name: "DP-1" },
      { name: "HDMI-1", size: [1280, 720], turn: 2, shown: [720, 1280] },
    ];
    expect(onX11(xServer({ outputs }), PANEL).fields("resolution")).toEqual([
      {
        name: "LID",
        connector: "eDP-1",
        width: 1920,
        height: 1080,
        hertz: 144,
        rotation: 0,
        inches: 24,
        built_in: true,
        primary: true,
      },
      { connector: "HDMI-1", width: 720, height: 1280, hertz: 60, rotation: 90, primary: false },
    ]);
  });

  test.each([
    ["an interlaced mode", { hertz: 30, flags: 0x10 }, "", "3840x2160 @ 60 Hz"],
    ["a larger picture to pan over", { shown: [3840, 4000] }, "", "3840x2160 @ 60 Hz"],
    ["a raised Xft.dpi", {}, "Xcursor.size:\t24\nXft.dpi:\t192\n", "3840x2160 @ 60 Hz, 2x"],
    ["that, and a picture shrunk to fit", { shown: [5120, 2880] }, "Xft.dpi:\t192\n", "3840x2160 @ 60 Hz, 1.5x"],
  ])("a display may have %s", (_, output, resources, text) => {
    const outputs = [{ name: "DP-1", size: UHD, ...output }];
    expect(onX11(xServer({ outputs, resources })).text("resolution")).toBe(text);
  });

  test("the scale may be GTK's, as on Xfce", () => {
    expect(onX11(xServer({ gtkScale: 2, resources: "Xft.dpi:\t96\n" })).text("resolution")).toBe("1280x1024, 2x");
  });

  test("without RandR the size is that of the screen in DISPLAY", () => {
    const text = (DISPLAY) => onX11(xServer({ extensions: [] }), {}, { env: { DISPLAY } }).text("resolution");
    expect([":1", "unix:1.0", "box/unix:1.1", ":1.2"].map(text)).toEqual(["1280x1024", "1280x1024", "800x600", ""]);
  });

  test("the abstract socket is tried when the path is not there", () => {
    expect(desk({ [`@${X11}`]: xServer() }, { DISPLAY: ":1" }).text("resolution")).toBe("1280x1024");
  });

  test.each(["desk.example:1", "localhost:1.0", "tcp/:1", "[::1]:1", "::1:1"])("%s is never contacted", (DISPLAY) => {
    const pc = onX11(xServer({ manager: { name: "i3" } }), {}, { env: { DISPLAY } });
    expect(pc.collect(["resolution", "wm"]).readouts).toEqual({});
    expect([...pc.touched.filter((path) => path.includes("X11")), ...pc.started]).toEqual([]);
  });

  test("the cookie is that of this host and display", () => {
    const others = [
      authority(256, "other", "1", "a"),
      authority(256, "box", "10", "b"),
      authority(0, "box", "1", "c"),
      authority(256, "box", "1", "d", "XDM-AUTHORIZATION-1"),
    ];
    const withCookie = (entry, env = {}) =>
      onX11(xServer({ cookie: "sesame" }), { "/home/ada/.Xauthority": Buffer.concat([...others, entry]) }, { env });
    expect(withCookie(authority(256, "box", "1", "sesame")).text("resolution")).toBe("1280x1024");
    expect(withCookie(authority(65535, "", "", "sesame")).text("resolution")).toBe("1280x1024");
    const renamed = authority(256, "old", "1", "sesame");
    expect(withCookie(renamed, { XAUTHLOCALHOSTNAME: "old" }).text("resolution")).toBe("1280x1024");
    expect(withCookie(renamed).reason("resolution")).toBe(`the X server at ${X11} refused: Invalid key`);
  });

  test("Xwayland's made-up mode is not shown", () => {
    const outputs = [{ name: "DP-1", size: [960, 540] }];
    const pc = onX11(xServer({ outputs, extensions: ["RANDR", "XWAYLAND"], manager: { name: "KWin" } }), PANEL);
    expect([pc.text("resolution"), pc.text("wm")]).toEqual(["1920x1080 @ 60 Hz (VIEW 24)", "KWin (Wayland)"]);
  });

  const running = {
    ...processes([
      { name: "xfwm4", exe: "/usr/bin/xfwm4" },
      "twm",
      "sway",
      { name: "gnome-shell", exe: "/usr/bin/gnome-shell" },
    ]),
    "/proc/101/environ": "DISPLAY=:1\0",
    "/proc/102/environ": "DISPLAY=:1\0",
  };
  const commands = {
    "xfwm4 --version": "\tThis is xfwm4 version 4.18.0 for Xfce 4.18\n",
    "gnome-shell --version": "GNOME Shell 43.9\n",
  };

  test.each([
    [{ name: "Xfwm4", id: 100 }, "Xfwm4 4.18.0 (X11)"],
    [{ name: "GNOME Shell", id: 103 }, "Mutter 43 (X11)"],
    [{ name: "Metacity (Marco)", id: 999 }, "Marco (X11)"],
    [{ name: "IceWM 3.3.1 (Linux/x86_64)" }, "IceWM (X11)"],
    [{ name: "homemade" }, "homemade (X11)"],
    [{}, "twm (X11)"],
    [{ name: "Xfwm4", isDead: true }, ""],
    [undefined, ""],
  ])("the manager %o is %j, whatever else runs or is inherited", (manager, text) => {
    const env = { SWAYSOCK: "/run/sway", WAYLAND_DISPLAY: "/run/gone" };
    const files = { ...running, ...processes([{ name: "Xorg", args: ["Xorg", "-displayfd", "3"] }], 50) };
    expect(onX11(xServer({ manager }), files, { env, commands }).text("wm")).toBe(text);
  });
});

describe("a server that misbehaves", () => {
  const saying = (bytes) => () => () => bytes;

  test.each([
    ["hangs", onWayland, saying(undefined), "failed"],
    ["hangs up", onWayland, saying(null), "hung up"],
    ["refuses", onWayland, saying(waylandEvent(1, 0, 1, 0, "not you")), "refused: not you"],
    ["sends an event of no size", onWayland, saying(Buffer.alloc(8)), "does not speak Wayland"],
    ["never stops", onWayland, saying(Buffer.alloc(80_000, waylandEvent(9, 0))), "does not speak Wayland"],
    ["has an impossible mode", onWayland, compositor([{ size: [-1, 1080] }]), "has no output"],
    ["hangs", onX11, saying(undefined), "failed"],
    ["hangs up", onX11, saying(null), "hung up"],
    ["is something else", onX11, saying(Buffer.from("HTTP/1.1 400 Bad Request\r\n")), "does not speak X11"],
  ])("and %s costs the row, and the preferred mode does not stand in", (_, on, server, reason) => {
    const { readouts, missing } = on(server, { ...PANEL, "/proc/uptime": "90 0" }).collect(["resolution", "uptime"]);
    expect(Object.keys(readouts)).toEqual(["uptime"]);
    expect(missing.resolution).toContain(reason);
  });

  test("and has gone leaves the EDID", () => {
    expect(onWayland(undefined, PANEL).text("resolution")).toBe("1920x1080 @ 60 Hz (VIEW 24)");
  });
});

describe("damaged bytes", () => {
  const SEEDED = { seed: 13, numRuns: process.env.TSFETCH_TEST_REPLAY ? 60 : 400 };
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const damage = fc.record({
    changes: fc.array(fc.tuple(fc.noBias(fc.nat(9999)), byte), { minLength: 1, maxLength: 8 }),
    cut: fc.option(fc.nat(999), { freq: 2 }),
  });
  function damaged(bytes, { changes, cut }) {
    const copy = Buffer.from(bytes);
    for (const [at, value] of changes) copy[at % copy.length] = value;
    return copy.subarray(0, cut ?? copy.length);
  }
  /** The same server, with one of its replies damaged. */
  const damaging = (server, round, harm) => () => {
    const reply = server();
    let count = 0;
    return (message) => (count++ === round ? damaged(reply(message), harm) : reply(message));
  };

  const screens = [
    { name: "DP-1", model: "VIEW", size: UHD, scale: 2, edid: edid() },
    { name: "DP-2", size: [800, 600] },
  ];
  test.each([
    ["a compositor", onWayland, compositor(screens), 1],
    ["an X server", onX11, xServer({ outputs: screens, manager: { name: "i3" }, resources: "Xft.dpi: 120" }), 2],
  ])("from %s give possible values or a plain reason", (_, on, server, lastRound) => {
    const seen = new Set();
    const holds = (round, harm) => {
      const { readouts, missing } = on(damaging(server, round, harm)).collect(["resolution", "wm"]);
      seen.add("resolution" in readouts);
      for (const reason of Object.values(missing)) expect(reason).toMatch(/^(?:the compositor|the X server|no) /);
      for (const { width, height, hertz = 60, scale = 1, rotation } of readouts.resolution ?? []) {
        expect([width, height].every((size) => size > 0 && size < 32768)).toBe(true);
        expect(hertz >= 1 && hertz <= 2000 && scale > 0 && scale <= 16).toBe(true);
        expect([0, 90, 180, 270]).toContain(rotation);
      }
      expect(JSON.stringify([readouts, missing])).not.toMatch(/\\u00[01]|\\n|[\x7f-\x9f]/);
    };
    fc.assert(fc.property(fc.nat(lastRound), damage, holds), SEEDED);
    expect(seen.size).toBe(2);
  });

  test("in an EDID give a possible mode or none", () => {
    const holds = (version, harm) => {
      const bytes = damaged(edid({ name: "VIEW 24", fast: version && 165, version }), harm);
      const { mode = { width: 1, height: 1, hertz: 1 }, inches = 0 } = parseEdid(bytes) ?? {};
      expect([mode.width > 0, mode.height > 0, Number.isFinite(mode.hertz), inches >= 0]).not.toContain(false);
      const text = machine({ "/sys/class/drm/card0-DP-1/edid": bytes }).text("resolution");
      expect(text).toMatch(/^(?:\d{1,5}x\d{1,5}(?: @ [1-9]\d{0,3} Hz)?(?: \(\P{Cc}+\))?)?$/u);
    };
    fc.assert(fc.property(fc.nat(2), damage, holds), SEEDED);
  });

  test("in an Xauthority file give a whole field of it or nothing", () => {
    const file = Buffer.concat([authority(256, "other", "1", "secret"), authority(256, "box", "1", "sesame")]);
    const holds = (harm) => {
      const bytes = damaged(file, harm);
      const cookie = findCookie(bytes, ["box"], "1");
      const field = Buffer.concat([Buffer.from([0, cookie.length]), cookie]);
      return cookie.length === 0 || bytes.includes(field);
    };
    fc.assert(fc.property(damage, holds), SEEDED);
  });
});

test("an X server that hangs up leaves the theme to GTK's files", () => {
  const files = { "/home/ada/.config/gtk-3.0/settings.ini": "[Settings]\ngtk-theme-name=Slate\n" };
  expect(onX11(() => () => null, files).text("theme")).toBe("Slate");
});
