import { type Line, span } from "../../core/text/line.js";
import { BOLD, DIM, INVERSE, PLAIN, type Style } from "../../core/text/style.js";

// Only the terminal's own colours, so that the studio suits dark and light alike. Each state has an attribute too,
// so that it shows without colour.
const [RED, GREEN, YELLOW, CYAN] = [1, 2, 3, 6];

export const LOOK = {
  plain: PLAIN,
  strong: { on: BOLD },
  muted: { on: DIM },
  accent: { fg: CYAN },
  focused: { fg: CYAN, on: BOLD },
  selected: { fg: CYAN, on: BOLD | INVERSE },
  marked: { on: INVERSE },
  info: { fg: CYAN },
  done: { fg: GREEN },
  unsaved: { fg: YELLOW },
  problem: { fg: RED },
} satisfies Record<string, Style>;

export function styled(text: string, look: keyof typeof LOOK = "plain"): Line {
  return [span(text, LOOK[look])];
}

export function checkBox(isOn: boolean): Line {
  return [...styled("[", "muted"), ...styled(isOn ? "✓" : " ", "done"), ...styled("]", "muted")];
}

const ASCII: Record<string, string> = Object.fromEntries(
  Object.entries({
    "+": "╭╮╰╯├└",
    "-": "─·",
    "|": "│",
    "#": "┃█■",
    "=": "━",
    "<": "‹←",
    ">": "›→▸",
    "^": "↑",
    v: "↓▾",
    "*": "●✓",
    "~": "…",
    " ": "°",
  }).flatMap(([ascii, glyphs]) => [...glyphs].map((glyph) => [glyph, ascii])),
);

export function asciiGlyph(glyph: string): string {
  return ASCII[glyph] ?? glyph;
}
