import type { Limit } from "../node/read-file.js";

export const IMAGE_LIMIT: Limit = { bytes: 32 * 1024 * 1024, name: "32 MiB, the limit for an image" };

export function imageKind(bytes: Buffer): "PNG" | "JPEG" | undefined {
  if (bytes.toString("latin1", 0, 4) === "\x89PNG") return "PNG";
  return bytes.toString("latin1", 0, 3) === "\xff\xd8\xff" ? "JPEG" : undefined;
}

const OTHER_KINDS = {
  GIF: /^GIF8[79]a/,
  WebP: /^RIFF.{4}WEBP/s,
  BMP: /^BM.{4}\0{4}/s,
  TIFF: /^(?:II\*\0|MM\0\*)/,
  HEIF: /^\0.{3}ftyp/s,
  vector: /^(?:<\?xml.*)?<svg\s/s,
};

/** Pictures that people try as art, and that would otherwise be drawn as text. */
export function otherImageKind(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 512);
  return Object.entries(OTHER_KINDS).find(([, signature]) => signature.test(start))?.[0];
}

/** Read from the header, so that an image can be refused before it is decoded. Throws if it is cut short. */
export function imageSize(bytes: Buffer): { width: number; height: number } {
  if (imageKind(bytes) === "PNG") return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  for (let at = 2; ; ) {
    const marker = bytes.readUInt8(at + 1);
    // C0 to CF start a frame, but for the three that hold tables.
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
}
