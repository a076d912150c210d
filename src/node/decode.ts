import { isUtf8 } from "node:buffer";
import { type Decoded, fromCodePage } from "./code-pages.js";

// Bytes 0x80 to 0x9f. Some releases of Node's TextDecoder read Windows-1252 as Latin-1, which has controls there.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

// One character of UTF-8 beyond ASCII, or else a byte that is part of none, in text that was read as Latin-1.
const SEQUENCE_OR_STRAY = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

export type Encoding = "utf8" | "utf16le" | "utf16be" | "windows1252";

export function detectEncoding(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at % 2] = (zeros[at % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.abs(even - odd) > sample.length / 64) return odd > even ? "utf16le" : "utf16be";
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? "utf8" : "windows1252";
}

/** One line added in another editor must not garble all the others. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let balance = 0;
  for (const [, sequence] of bytes.toString("latin1").matchAll(SEQUENCE_OR_STRAY)) balance += sequence ? 1 : -1;
  return balance >= 0;
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Keeps the byte-order mark and line ends, so that `encode` gives the same bytes back. */
export function decodeExactly(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "windows1252") return fromWindows1252(bytes.toString("latin1"));
  if (encoding === "utf8") {
    const mend = (stray: string, sequence?: string): string =>
      sequence ? Buffer.from(sequence, "latin1").toString() : fromWindows1252(stray);
    return isUtf8(bytes) ? bytes.toString() : bytes.toString("latin1").replace(SEQUENCE_OR_STRAY, mend);
  }
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (encoding === "utf16be" ? pairs.swap16() : pairs).toString("utf16le");
}

/** Text that Windows-1252 cannot hold is written as UTF-8 instead. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf16be") return Buffer.from(text, "utf16le").swap16();
  if (encoding === "utf8") return Buffer.from(text);
  const toByte = (character: string): string =>
    WINDOWS_1252.includes(character) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)) : character;
  const narrow = text.replace(/[^\x00-\xff]/g, toByte);
  return /[^\x00-\xff]/.test(narrow) ? Buffer.from(text) : Buffer.from(narrow, "latin1");
}

/** A text file however it was saved, with plain line ends and no byte-order mark. */
export function decode(bytes: Buffer, onDoubt?: (message: string) => void): string {
  const encoding = detectEncoding(bytes);
  const usual = decodeExactly(bytes, encoding);
  const { text, doubt }: Decoded = encoding === "windows1252" ? fromCodePage(bytes, usual) : { text: usual };
  if (doubt !== undefined) onDoubt?.(doubt);
  return text.replace(/^\ufeff+/, "").replace(/\r+\n?/g, "\n");
}
