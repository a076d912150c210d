import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withOwnFlags } from "../../src/compat/other-flags.js";
import { hintForOthersFlag } from "../../src/compat/other-hints.js";
import { newUser, project } from "../support/cli.js";

const respelled = (line) => withOwnFlags(line.split(" "), (flag) => ["--art", "-i", "--show"].includes(flag)).join(" ");

describe("other programs' flags", () => {
  test.each([
    ["--ascii_distro arch --off", "--logo arch --no-art"],
    ["--stdout", "--format plain --no-art"],
    ["--pipe false --small", "--color always --small"],
    ["--pipe -j", "--json"],
    ["--pipe themes", "--format plain themes"],
    ["--kitty a.png", "--art a.png --image-protocol kitty"],
    ["--ascii --source=a.txt", "--art a.txt"],
    ["--backend off --source auto", "--no-art"],
    ["--logo-type small", "--small"],
    ["--disk_show / /home --memory_percent on --shell_path off", "--disks /,/home --memory-percentage"],
    ["--dynamic-interval 500", "--watch 0.5"],
    ["--logo --small", "--logo-only --small"],
    ["--art --off -i --pipe -- --off", "--art --off -i --pipe -- --off"],
    ["--logo arch --show os,cpu --json", "--logo arch --show os,cpu --json"],
  ])("%s is %s", (typed, own) => expect(respelled(typed)).toBe(own));

  test.each([
    ["--structure Title:Host:Display:Break:LocalIp", "--show host,machine,resolution,blank,local_ip"],
    ["-o kernel:disk", "--show kernel,disk_space"],
    ["--disable distro model term --off", "--hide distro,os,machine,terminal --no-art"],
    ["--disable cols public_ip", "--hide palette"],
    ["-t classic --disable underline", "-t classic --hide rule"],
    ["-t classic --structure-disabled Separator:Break", "-t classic --hide rule,blank"],
    ["--list-logos", "logos"],
    ["--logo cat.txt", "--art cat.txt"],
    ["--logo cat.txt --off", "--no-art"],
    ["-c none", "--no-config"],
    ["-c examples/13", "-c share/fastfetch/presets/examples/13.jsonc"],
  ])("%s prints what %s does", (typed, own) => {
    const { draw } = newUser({
      "cat.txt": "=^.^=\n",
      ".config/tsfetch/config.toml": 'theme = "nord"',
      "share/fastfetch/presets/examples/13.jsonc": '{ "modules": ["kernel"] }',
    });
    expect(draw(typed.split(" "))).toEqual({ status: 0, stderr: "", stdout: draw(own.split(" ")).stdout });
  });

  test.each([
    ["rule", "A||B||C"],
    ["blank", "A|-|B|=|C"],
    ["rule,blank", "A|B|C"],
  ])("%s can be hidden by flag and by config, as a word and as a table", (words, left) => {
    const rows = '[{ text = "A" }, "rule", "blank", { text = "B" }, { rule = "=" }, { text = "" }, { text = "C" }]';
    const { draw } = newUser({
      "t.toml": `hide_ascii = true\nascii_only = true\npadding = 0\nshow = ${rows}`,
      "c.toml": `hide = ${JSON.stringify(words.split(","))}`,
    });
    const { stdout, stderr } = draw(["-t", "./t.toml", "--hide", words]);
    expect([stdout.trim().replaceAll("\n", "|"), stderr]).toEqual([left, ""]);
    expect(draw(["-t", "./t.toml", "-c", "c.toml"])).toMatchObject({ stdout, stderr });
  });

  test("-L colours art in fastfetch's wording as a whole drawing does", () => {
    const { draw } = newUser({ "t.toml": 'wording = "fastfetch"\ncustom_ascii.art = "{c1}AA{keys}BB"' });
    const [whole, alone] = [[], ["-L"]].map((flags) =>
      draw(["-t", "./t.toml", "--show", "shell", "--color", "truecolor", ...flags]).stdout.trim(),
    );
    expect([alone.includes("{"), whole.slice(0, alone.length)]).toEqual([false, alone]);
  });

  test("-L draws the art alone", () => {
    expect(newUser({ "cat.txt": "=^.^=\n" }).draw(["-L", "--art", "cat.txt"]).stdout.trim()).toBe("=^.^=");
  });

  test.each([
    ["-s os:kernel --small", "tsfetch --show os,kernel --small"],
    ["-l none", "tsfetch --logo none"],
    ["-l arch -s title:cpu", "tsfetch --logo arch --show host,cpu"],
    ["--colors 1 2", "key_color"],
    ["--color blue", "key_color"],
    ["--logo-type data", "takes one of auto, builtin, small"],
    ["--structure", "--structure needs a value"],
    ["--hide rul", 'did you mean "rule"'],
    ["manual theme", 'did you mean "themes"'],
    ["-c neofetch", "tsfetch --theme classic"],
    ["-c examples/13", "preset of that name is not installed"],
    ["-c nord", "tsfetch --theme nord"],
    ["-c config.conf", "it is neofetch's config"],
    ["import neofetch", "tsfetch --theme classic"],
    ["import fastfetch config.conf", "tsfetch --theme classic"],
    ["import macchina", "need no import"],
    ["import mine.jsonc", "tsfetch import fastfetch mine.jsonc"],
    ["--watch soon", "number of seconds"],
    ["--watch --format svg", "cannot print SVG"],
    ["init bash --watch", "every new shell"],
  ])("%s is answered with %s", (typed, hint) => {
    const user = newUser({ "config.conf": 'print_info() {\n  info "OS" distro\n}\n' });
    const { status, stderr } = user.run(typed.split(" "));
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining(hint)]);
  });

  test("each of neofetch's works, or has a hint", () => {
    const script = readFileSync(join(project, "node_modules/neofetch/neofetch"), "utf8");
    const flags = new Set(/^get_args\(\)[\s\S]*?^\}/m.exec(script)[0].match(/(?<=")--[\w-]+(?=")/g));
    const isRespelled = (flag) => {
      try {
        return respelled(flag) !== flag;
      } catch {
        return true;
      }
    };
    const others = [...flags].filter((flag) => !isRespelled(flag) && !hintForOthersFlag(flag.slice(2)));
    // The last two are for neofetch's own development, and the rest are tsfetch's too.
    expect(others.sort()).toEqual(["--config", "--help", "--json", "--version", "--gen-man", "--travis"].sort());
  });

  test("are in neither the help nor the completions", () => {
    const { run } = newUser();
    expect(run(["--help"]).stdout + run(["completions", "bash"]).stdout).not.toMatch(/--(?:off|structure|logo-only)\b/);
  });

  test("a run with them is saved, until a word comes to name a file", () => {
    const user = newUser();
    const args = ["--pipe", "--disable", "cpu", "--logo", "mine"];
    expect(user.draw(args).stderr).toContain('no logo is called "mine"');
    user.write("mine", "=^.^=\n");
    expect(user.draw(args)).toMatchObject({ stderr: "", stdout: expect.stringContaining("=^.^=") });
    const cache = readdirSync(user.path(".cache"), { recursive: true, withFileTypes: true });
    const texts = cache.filter((each) => each.isFile()).map((each) => readFileSync(join(each.parentPath, each.name)));
    expect(texts.some((text) => text.includes("--disable") && text.includes("=^.^="))).toBe(true);
  });

  test("init writes them as tsfetch's own, with whole paths", () => {
    const user = newUser({ "cat.txt": "=^.^=\n" });
    const { stdout } = user.run(["init", "bash", "--logo", "cat.txt", "--disable", "cpu"]);
    expect(stdout).toMatch(/--art '?\S+[/\\]cat\.txt'? --hide cpu/);
  });
});
