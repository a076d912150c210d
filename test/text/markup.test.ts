import { describe, expect, test } from "vitest";
import { parseMarkup } from "../../src/markup/markup.js";
import { StyleParser } from "../../src/markup/parse-style.js";
import { scopeOf, shown } from "../support/markup.js";

const show = (text, styles = {}) => shown(parseMarkup(text, scopeOf(styles)));

describe("tags", () => {
  test("the short tags are eight colours, and their case matters", () => {
    expect(show("{r}r{g}g{b}b{c}c{m}m{y}y{B}B{W}W{R}")).toBe(
      "<31>r<0><32>g<0><34>b<0><36>c<0><35>m<0><33>y<0><30>B<0><97>W{R}<0>",
    );
  });

  test("a tag goes on top of the current style, and {/} takes it off again", () => {
    expect(show("{red}a{bold on_blue}b{/}c{/}d{/}e")).toBe("<31>a<0><1;31;44>b<0><31>c<0>de");
  });

  test("{-} ends every tag", () => {
    expect(show("{red}{bold}a{-}b{/}c")).toBe("<1;31>a<0>bc");
  });

  test("a style carries over line ends", () => {
    expect(show("{g}a\nb{n}c")).toBe("<32>a<0>\n<32>b<0>\n<32>c<0>");
  });

  test("{n} directly before a line break counts as one break", () => {
    expect(show("a{n}\nb{n}\r\nc{n}{n}d")).toBe("a\nb\nc\n\nd");
  });

  test("doubled braces print a tag as text", () => {
    expect(show("{{r}} {{-}} {{o,o}}")).toBe("{r} {-} {{o,o}}");
  });

  test.each([
    "{o,o}",
    "{___}",
    "{{{",
    "}{",
    "{}",
    "{ }",
    "{0,0}",
    "{ 8 }",
    "{bad}",
    "{gren}",
    "{$nothing}",
    "\\n\\t\\",
  ])("%s is art", (art) => {
    expect(show(art)).toBe(art);
  });

  test("a brace that is art may stand right before or after a tag", () => {
    expect(show("{{r}o,o{-}}")).toBe("{<31>o,o<0>}");
  });

  test("a tab reaches the next multiple of 8 cells, whatever tags and wide characters come before", () => {
    expect(show("{r}漢{-}a\tb")).toBe("<31>漢<0>a     b");
  });
});

describe("styles", () => {
  test.each(["bold red", "bold,red", "red+bold", "BOLD | fg:Red", "blue bold red"])("%s is bold red", (style) => {
    expect(show(`{${style}}x`)).toBe("<1;31>x<0>");
  });

  test.each(["on_lightblue", "bg:12", "on light blue", "On-Bright-Blue"])("%s is a background", (style) => {
    expect(show(`{${style}}x`)).toBe("<104>x<0>");
  });

  test("attributes add up, and no_ takes one away", () => {
    expect(show("{bold dim italic underline blink inverse hidden strike}a{no_bold no_hidden}b")).toBe(
      "<1;2;3;4;5;7;8;9>a<0><2;3;4;5;7;9>b<0>",
    );
  });

  test("default goes back to the terminal's colour and keeps the attributes", () => {
    expect(show("{bold red on_blue}a{default on_default}b")).toBe("<1;31;44>a<0><1>b<0>");
  });

  test("a named style works as a tag, in another style and as a background", () => {
    const styles = { accent: "#010203", Loud: "bold accent" };
    expect(show("{loud}a{-}{on_accent}b", styles)).toBe("<1;38;2;1;2;3>a<0><48;2;1;2;3>b<0>");
  });

  test("a named style may build on the colour whose name it takes", () => {
    expect(show("{blue}a{-}{b}b", { blue: "bold blue" })).toBe("<1;34>ab<0>");
  });

  test("named styles that define each other are no styles", () => {
    expect(new StyleParser({ hen: "egg", egg: "hen" }).parse("hen")).toEqual({ word: "hen" });
  });

  test("a link is to the web or is no link", () => {
    expect(show("{link(https://example.com/A?b=c,d)}a{/}b")).toBe("<link https://example.com/A?b=c,d>a<link >b");
    expect(show("{link(file:///etc/passwd)}a")).toBe("{link(file:///etc/passwd)}a");
  });
});

describe("gradients", () => {
  const reds = (text) => show(text).replace(/<38;2;(\d+);0;0>#+<0>/g, "$1 ");

  test("a gradient runs from its first colour to its last, across the text", () => {
    expect(reds("{gradient(#000, #c80000)}#####")).toBe("0 50 100 150 200 ");
  });

  test("it passes through each stop", () => {
    expect(reds("{gradient(#000, #c80000, #000)}#####")).toBe("0 100 200 100 0 ");
  });

  test("a curve raises the position to its power", () => {
    expect(reds("{gradient(#000, #c80000, curve=2)}###")).toBe("0 50 200 ");
  });

  test("a vertical one has a colour for each line", () => {
    expect(reds("{gradient(#000, #c80000, vertical)}##\n##\n##")).toBe("0 \n100 \n200 ");
  });

  test("a diagonal one counts a row as two columns", () => {
    expect(reds("{gradient(#000, #c80000) diagonal}###\n###")).toBe("0 50 100 \n100 150 200 ");
  });

  test("a rainbow gives each of seven cells a colour of its own", () => {
    expect(new Set(show("{rainbow}#######").match(/38;2[\d;]+/g)).size).toBe(7);
  });

  test("one colour is no gradient", () => {
    expect(new StyleParser().parse("gradient(red)").reason).toBe("a gradient needs two colours or more");
  });
});
