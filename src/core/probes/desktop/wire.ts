// Wayland and X11 both speak in words of 32 bits, here with the low byte first.
import { byteAt, wordAt } from "../bytes.js";

export function longAt(bytes: Uint8Array, at: number): number {
  return wordAt(bytes, at) + 65536 * wordAt(bytes, at + 2);
}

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

/** Up to the first NUL. */
export function utf8At(bytes: Uint8Array, at: number, size: number): string {
  let end = at;
  while (end < at + size && byteAt(bytes, end) !== 0) end++;
  return end === at ? "" : Buffer.from(bytes.slice(at, end)).toString("utf8");
}
