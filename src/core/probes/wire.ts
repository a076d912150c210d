// Wayland, X11 and tmux speak in words of 32 bits, here with the low byte first.
import { longAt } from "./bytes.js";

/** Two numbers of 16 bits as one word. */
export function pair(first: number, second: number): number {
  return first + 65536 * second;
}

/** Padded with zeros to whole words. */
export function wordsOf(bytes: Uint8Array): number[] {
  const words: number[] = [];
  for (let at = 0; at < bytes.length; at += 4) words.push(longAt(bytes, at));
  return words;
}

export function packed(words: number[]): Uint8Array {
  const bytes = Buffer.alloc(4 * words.length);
  for (let index = 0; index < words.length; index++) bytes.writeUInt32LE(words[index] as number, 4 * index);
  return bytes;
}

/** A size, rounded up to whole words. */
export function padded(size: number): number {
  return 4 * Math.ceil(size / 4);
}
