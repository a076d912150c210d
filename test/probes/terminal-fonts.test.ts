import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { xServer } from "./display-servers.js";
import { machine, processes, under } from "./machine.js";

const home = (files) => under("/home/ada", files);
const config = (files) => under("/home/ada/.config", files);
const FIRA = "Fira Code (13 pt)";

function inTerminal([name, ...options], files = {}, more = {}) {
  const terminal = { name, args: [name, ...options], exe: `/usr/bin/${name}` };
  return machine({ ...processes([terminal, "zsh"]), ...files }, { parentProcessId: 101, ...more });
}
const fontOf = (...given) => inTerminal(...given).text("terminal_font");

test.each([
  ["kitty", "monospace (11 pt)"],
  ["alacritty", "monospace (11.25 pt)"],
  ["foot", "monospace (8 pt)"],
  ["ghostty", "JetBrains Mono (12 pt)"],
  ["wezterm-gui", "JetBrains Mono (12 pt)"],
  ["xfce4-terminal", "Monospace (12 pt)"],
  ["konsole", "monospace (9 pt)"],
  ["xterm", "fixed"],
  ["mlterm", "fixed (16 px)"],
  ["tabby", ""],
])("%s with no settings has %j", (name, font) => {
  expect(fontOf([name])).toBe(font);
});

test.each([
  [
    "kitty",
    "the last of several lines",
    config({
      "kitty/kitty.conf":
        '# font_family No\nfont_family Old\nfont_size 13.0\nfont_family family="Fira Code" style=Bold\n',
    }),
  ],
  [
    "kitty",
    "includes that form a loop",
    config({
      "kitty/kitty.conf": "font_size 9\ninclude ${HOME}/a.conf\nglobinclude d/**/*.conf\n",
      "kitty/d/sub/b.conf": "font_size 13\r\n",
    }),
    home({ "a.conf": "  font_family Fira Code\ninclude .config/kitty/kitty.conf\n" }),
  ],
  [
    "alacritty",
    "inline tables and comments",
    config({
      "alacritty/alacritty.toml":
        "font = { size = 13, bold = { family = 'No' }, normal.family = 'Fira Code' } # family = \"No\"\n",
    }),
  ],
  [
    "alacritty",
    "imports, which its own lines override",
    config({
      "alacritty/alacritty.toml":
        '[general]\nimport = [\n  "~/f.toml", # first\n  # "no.toml",\n]\n[font] # ours\nsize = 13\n',
    }),
    home({ "f.toml": '[font]\nsize = 8\n[font.normal]\nfamily = "Fira Code"\n' }),
  ],
  [
    "alacritty",
    "YAML",
    config({
      "alacritty/alacritty.yml": "import:\n- ~/f.yml\nfont:\n  #size: 7\n  bold:\n    family: No\n  size: 13.0 # big\n",
    }),
    home({ "f.yml": "font:\n  normal: { family: Fira Code, style: Bold }\n" }),
  ],
  [
    "foot",
    "an include, and not another section's font",
    config({ "foot/foot.ini": "[main]\ninclude=~/f.ini\n[csd]\nfont=No:size=5\n" }),
    home({ "f.ini": "font = Fira Code:size=13, Emoji:size=9 # mine\n" }),
  ],
  ["foot", "the system's file", { "/etc/xdg/foot/foot.ini": "# font=No\nfont=Fira Code-13\n" }],
  [
    "ghostty",
    "a reset in an optional file",
    config({
      "ghostty/config": "config-file = ?more\nfont-family = Old\nfont-size = 9\n",
      "ghostty/more": 'font-family = ""\nfont-family = "Fira Code"\nfont-family = Emoji\nfont-size = 13\n',
    }),
  ],
  [
    "wezterm-gui",
    "Lua",
    config({
      "wezterm/wezterm.lua":
        "--[[\nc.font = wezterm.font 'No'\n]]\nc.window_frame = { font = wezterm.font { family = 'No' }, font_size = 5 }\n" +
        "c.font = wezterm.font_with_fallback {\n  { family = 'Fira Code' }, 'Emoji' }\nc.font_size = 13 -- c.font_size = 1\n",
    }),
  ],
  [
    "konsole",
    "a profile's parent",
    config({ konsolerc: "[Desktop Entry]\nDefaultProfile=A.profile\n" }),
    {
      "/home/ada/.local/share/konsole/A.profile": "[General]\nParent=B.profile\n",
      "/usr/share/konsole/B.profile": "[Appearance]\nFont=Fira Code [CTDB],13,-1\n",
    },
  ],
  [
    "xfce4-terminal",
    "its file",
    config({ "xfce4/terminal/terminalrc": "FontName=Fira Code 13\nFontUseSystem=FALSE\n" }),
  ],
  [
    "xfce4-terminal",
    "the desktop, if told to",
    config({
      "xfce4/terminal/terminalrc": "FontName=No 5\nFontUseSystem=TRUE\n",
      "xfce4/xfconf/xfce-perchannel-xml/xsettings.xml":
        '<property name="MonospaceFontName" type="string" value="Fira Code 13"/>',
    }),
  ],
  [
    "terminator",
    "its default profile",
    config({
      "terminator/config":
        "[profiles]\n  [[other]]\n    font = No 5\n  [[default]]\n    font = Fira Code 13\n    use_system_font = False\n",
    }),
  ],
  [
    "xterm",
    "macros and the closest resource",
    home({
      ".Xresources":
        '#include ".fonts"\nXTerm*faceName: FACE\n*faceName: No\n! XTerm*faceName: No\nUXTerm*faceName: No\nxterm.vt100.faceSize: 13\n',
      ".fonts": "/* XTerm*faceSize: 1\n*/\n#define FACE Fira Code\n",
    }),
  ],
  [
    "urxvt",
    "a continued list",
    home({ ".Xdefaults": "URxvt.boldFont: No\nURxvt*font: \\\n xft:Fira Code:size=13,\\\n xft:Emoji\n" }),
  ],
])("%s follows %s", (name, _, ...files) => {
  expect(fontOf([name], Object.assign({}, ...files))).toBe(FIRA);
});

test.each([
  [["st", "-f", "Fira Code:size=13", "-e", "tool", "-f", "No"]],
  [["xterm", "-fa", "Fira Code", "-fs", "13"]],
  [["foot", "--font=Fira Code:size=13"]],
  [["kitty", "--config", "/own.conf", "-o", "font_size=13", "--hold", "bash", "-c", "/etc/passwd"]],
  [["alacritty", "-o", 'font.normal.family="Fira Code"', "--option", "font.size=13"]],
  [["konsole", "--profile", "Big"]],
  [["konsole", "-p", "Font=Fira Code,13"]],
])("%j has the font of its options", (argv) => {
  const files = {
    "/own.conf": "font_family Fira Code\n",
    "/etc/passwd": "font_family No\n",
    ...config({ "kitty/kitty.conf": "font_family No\n", konsolerc: "[Desktop Entry]\nDefaultProfile=No.profile\n" }),
    ...home({ ".local/share/konsole/Big.profile": "[Appearance]\nFont=Fira Code,13\n" }),
  };
  expect(fontOf(argv, files)).toBe(FIRA);
});

test.each([
  ["-xos4-terminus-medium-r-normal--16-160-72-72-c-80-iso10646-1", "terminus (16 px)"],
  ["-*-terminus-*-*-*-*-*-140-*-*-*-*-*-*", "terminus (14 pt)"],
  ["-*-tamsyn-medium-*-12-*", "tamsyn (12 px)"],
  ["[codeset=ISO10646]xft:Hack:pixelsize=14", "Hack (14 px)"],
  ["9x15,xft:Emoji", "9x15"],
])("the X font %s is %s", (name, font) => {
  expect(fontOf(["urxvt", "-fn", name])).toBe(font);
});

test("st has the font that it was compiled with, and mlterm that of its files", () => {
  expect(fontOf(["st"], { "/usr/bin/st": "\x7fELF\0usage: size=\0Mono One:pixelsize=15:antialias=true\0" })).toBe(
    "Mono One (15 px)",
  );
  const files = { "/etc/mlterm/main": "use_anti_alias = true\n", ...home({ ".mlterm/aafont": "DEFAULT = Hack 20\n" }) };
  expect(fontOf(["mlterm"], files)).toBe("Hack (20 px)");
});

test.each([
  [["foot", "-fFira Code:size=13"], {}, FIRA],
  [
    ["kitty", "--hold", "tsfetch", "-c", "/home/ada/.config/a"],
    { a: "", "kitty/kitty.conf": "font_size 9" },
    "monospace (9 pt)",
  ],
  [
    ["kitty"],
    { "kitty/kitty.conf": "include ${KITTY_OS}.conf", "kitty/linux.conf": 'font_family "Fira Code"\nfont_size 13' },
    FIRA,
  ],
  [["alacritty", "-o", 'font={size=13, normal.family="Fira Code"}'], {}, FIRA],
  [
    ["alacritty"],
    { "alacritty/alacritty.yml": 'mine: &my-font "Fira Code"\nfont:\n  size: 13\n  normal:\n    family: *my-font\n' },
    FIRA,
  ],
  [["wezterm-gui"], { "wezterm/wezterm.lua": "if mac then c.font = w.font 'A' else c.font = w.font 'B' end" }, ""],
  [["wezterm-gui"], { "wezterm/wezterm.lua": "c.font = w.font 'A'\nc.font_size = 12.5 * scale" }, "A"],
  [
    ["urxvt"],
    { "x11/xresources": "#define BIG\n#ifdef BIG\n*font: xft:Fira Code-13\n#else\n*font: 6x10\n#endif\n" },
    FIRA,
  ],
  [
    ["qterminal"],
    { "qterminal.org/qterminal.ini": "[General]\nfontFamily=\\x7b49\\x5bbd Mono\nfontSize=9" },
    "等宽 Mono (9 pt)",
  ],
  [
    ["deepin-terminal"],
    {
      "deepin/deepin-terminal/config.conf":
        "[basic.interface.font]\nvalue=Fira Code\n[basic.interface.font_size]\nvalue=13",
    },
    FIRA,
  ],
  [["cosmic-term"], { "cosmic/com.system76.CosmicTerm/v1/font_name": '"Hack"' }, "Hack (14 px)"],
  [["weston-terminal"], { "weston.ini": "[terminal]\nfont=Hack\nfont-size=18" }, "Hack (18 px)"],
  [["termite"], { "termite/config": "[options]\nfont = Fira Code 13" }, FIRA],
])("%j with %j has %j", (command, files, font) => {
  expect(fontOf(command, config(files))).toBe(font);
});

test.each([
  ["xterm", "*font: 9x15\n", "9x15"],
  ["xterm", "Xft.dpi: 96\n", "fixed"],
  ["xterm", "", "8x13"],
  ["urxvt", "Xft.dpi: 96\n", "8x13"],
])("%s on an X server that holds %j has %s, whatever was not loaded", (name, resources, font) => {
  const files = home({ ".Xresources": "*font: 6x10", ".Xdefaults": "*font: 8x13" });
  const display = { env: { DISPLAY: ":1" }, servers: { "/tmp/.X11-unix/X1": xServer({ resources }) } };
  expect(fontOf([name], files, display)).toBe(font);
});

test.each([
  ["Noto Color Emoji", "Hack (15 px)"],
  ["Terminus", ""],
])("st with the spare font %s has %j", (spare, font) => {
  expect(fontOf(["st"], { "/usr/bin/st": `\0${spare}:pixelsize=10\0Hack:pixelsize=15\0` })).toBe(font);
});

test("an Alacritty from before TOML reads only its YAML", () => {
  const files = config({
    "alacritty/alacritty.toml": "font.size = 5\n",
    "alacritty/alacritty.yml": "font:\n  size: 9\n",
  });
  const sized = (version) =>
    fontOf(["alacritty"], files, { commands: { "alacritty --version": `alacritty ${version}` } });
  expect([sized("0.12.3"), sized("0.15.0")]).toEqual(["monospace (9 pt)", "monospace (5 pt)"]);
});

test("the settings are where the terminal's own variables say", () => {
  const files = { "/proc/100/environ": "HOME=/other\0", "/other/.config/foot/foot.ini": "font=Fira Code:size=13" };
  expect(fontOf(["foot"], files, { env: { XDG_CONFIG_HOME: "/set/by/the/shell" } })).toBe(FIRA);
});

test("a WezTerm whose font may be set in another module has no row", () => {
  expect(fontOf(["wezterm-gui"], home({ ".wezterm.lua": "require('looks').apply(config)\n" }))).toBe("");
});

describe.each([
  ["kgx", "org.gnome.Console", "custom-font"],
  ["ptyxis-agent", "org.gnome.Ptyxis", "font-name"],
  ["gnome-terminal-server", "org.gnome.Terminal.Legacy.Profile:/org/gnome/terminal/legacy/profiles:/:b1/", "font"],
  ["tilix", "com.gexperts.Tilix.Profile:/com/gexperts/Tilix/profiles/b1/", "font"],
])("%s", (name, schema, key) => {
  test.each([
    ["false", FIRA],
    ["true", "System (10 pt)"],
    [undefined, ""],
  ])("with use-system-font %s has %j", (use, font) => {
    const commands = {
      "gsettings get .*ProfilesList default": "'b1'",
      "gsettings get org.gnome.desktop.interface monospace-font-name": "'System 10'",
      [`gsettings get ${schema} ${key}`]: "'Fira Code 13'",
      ...(use && { [`gsettings get ${schema} use-system-font`]: use }),
    };
    expect(fontOf([name], {}, { commands })).toBe(font);
  });
});

test("any text in a terminal's files gives a font or the usual reason", () => {
  const pieces = [
    "font",
    "font_family ",
    "include ",
    "globinclude ",
    "import",
    "config-file",
    "#include ",
    "#define ",
    "a",
    "12",
    "~/",
    "$",
  ];
  const noise = fc.array(fc.constantFrom(...pieces, ..."=:*.,-[]{}\"'#\\ \n\n"), { maxLength: 60, size: "max" });
  const names = fc.constantFrom(
    "kitty",
    "alacritty",
    "foot",
    "ghostty",
    "wezterm-gui",
    "xterm",
    "urxvt",
    "mlterm",
    "konsole",
  );
  const holds = (name, parts) => {
    const { system } = inTerminal([name]);
    const read = (path) => (path.startsWith("/proc") ? system.read(path) : parts.join(""));
    const stat = (path) =>
      path.endsWith(".toml") && parts.length % 2
        ? undefined
        : { kind: "file", size: 1, modified: 1, changed: 1, device: 1, inode: 1, owner: 1000 };
    const reason = inTerminal([name], {}, { read, stat }).reason("terminal_font", { useCache: false });
    expect(reason ?? "no font was found").toMatch(/^no font was found/);
  };
  fc.assert(fc.property(names, noise, holds), { seed: 13, numRuns: process.env.TSFETCH_TEST_REPLAY ? 5 : 300 });
});

describe.each(["\r", "\r\n"])("with a byte-order mark, and lines that end in %j", (end) => {
  test.each([
    ["kitty", { ".config/kitty/kitty.conf": "font_family Fira Code\nfont_size 13" }],
    ["foot", { ".config/foot/foot.ini": "[main]\nfont=Fira Code:size=13\npad=1x1" }],
    ["ghostty", { ".config/ghostty/config": "font-family = Fira Code\nfont-size = 13" }],
    ["alacritty", { ".alacritty.toml": '[font]\nsize = 13\nnormal.family = "Fira Code"' }],
    ["urxvt", { ".Xresources": "URxvt.font: xft:Fira Code:size=13\nURxvt.depth: 32" }],
    ["xfce4-terminal", { ".config/xfce4/terminal/terminalrc": "[Configuration]\nFontName=Fira Code 13" }],
    [
      "terminator",
      {
        ".config/terminator/config":
          "[profiles]\n[[default]]\nfont = Fira Code 13 # big\nuse_system_font = False # own",
      },
    ],
    [
      "konsole",
      {
        ".config/konsolerc": "[Desktop Entry]\nDefaultProfile=a.profile",
        ".local/share/konsole/a.profile": "[Appearance]\nFont=Fira Code,13,-1",
      },
    ],
  ])("the settings of %s are read", (name, files) => {
    const saved = Object.entries(files).map(([path, text]) => [path, `\ufeff${text.replaceAll("\n", end)}`]);
    expect(fontOf([name], home(Object.fromEntries(saved)))).toBe(FIRA);
  });
});
