import { parseKey } from "@earendil-works/pi-tui/dist/keys.js";
import { StdinBuffer } from "@earendil-works/pi-tui/dist/stdin-buffer.js";
import type { Key, Mouse } from "../state/events.js";

/** How long a lone escape waits to become a sequence. Over a network, the parts of one arrive well apart. */
const ESCAPE_MS = 30;
const [SHIFT, MOTION, WHEEL] = [4, 32, 64];
const WHEEL_STEP = { x: 6, y: 3 };
/** As tmux, screen and the Linux console send them. */
const UNKNOWN_TO_PARSER: Record<string, string> = { "\x1b[1~": "home", "\x1b[4~": "end" };

/** A report in the SGR form. Only the left button and the wheel count. */
function mouseOf(sequence: string): Mouse | undefined {
  const [, code, column, row, ending] = /^\x1b\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence) ?? [];
  if (code === undefined) return undefined;
  const [flags, button] = [Number(code), Number(code) & 3];
  const place = { kind: "mouse", x: Number(column) - 1, y: Number(row) - 1 } as const;
  if (flags & WHEEL) {
    const sign = button & 1 ? 1 : -1;
    const by = button > 1 || flags & SHIFT ? { x: sign * WHEEL_STEP.x, y: 0 } : { x: 0, y: sign * WHEEL_STEP.y };
    return { ...place, action: "wheel", by };
  }
  if (button !== 0 || flags >= 2 * WHEEL) return undefined;
  return { ...place, action: ending === "m" ? "release" : flags & MOTION ? "drag" : "press" };
}

function keyOf(sequence: string): Key | undefined {
  if (!/\p{Cc}/u.test(sequence)) return { kind: "key", name: sequence === " " ? "space" : sequence, text: sequence };
  const name = UNKNOWN_TO_PARSER[sequence] ?? parseKey(sequence);
  return name === undefined ? undefined : { kind: "key", name };
}

/** Turns what a terminal sends, however it is cut up, into keys and mouse events. */
export function inputDecoder(onEvent: (event: Key | Mouse) => void): { feed(data: string): void; close(): void } {
  const sequences = new StdinBuffer({ timeout: ESCAPE_MS });
  let half = "";
  sequences.on("paste", (text) => onEvent({ kind: "key", name: "paste", text }));
  sequences.on("data", (unit) => {
    // The buffer hands over a character beyond U+FFFF in two halves.
    const sequence = half + unit;
    half = /^[\ud800-\udbff]$/.test(sequence) ? sequence : "";
    const event = half === "" && sequence !== "" ? (mouseOf(sequence) ?? keyOf(sequence)) : undefined;
    if (event) onEvent(event);
  });
  return { feed: (data) => sequences.process(data), close: () => sequences.destroy() };
}
