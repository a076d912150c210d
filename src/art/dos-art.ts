import { isUtf8 } from "node:buffer";

// Bytes 0x80 to 0xff of the IBM PC's code page 437.
const UPPER_HALF =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

const BOX_EDGES = [/\xda\xc4{2}|\xc9\xcd{2}/, /\xc0\xc4{2,2000}\xd9|\xc8\xcd{2,2000}\xbc/];

/** The text of art from a DOS-style ANSI editor, which shows by its runs of blocks and lines; else undefined. */
export function dosArt(bytes: Buffer): string | undefined {
  // What follows the end-of-file character is a record of title and author.
  const [picture = ""] = bytes.toString("latin1").split("\x1a", 1);
  const drawing = picture.match(/[\xb0-\xb2\xc4\xcd\xdb-\xdf]/g)?.length ?? 0;
  const hasBlocks =
    drawing * 2 > (picture.match(/[\x80-\xff]/g)?.length ?? 0) && /[\xb0-\xb2\xdb-\xdf]{3}/.test(picture);
  const isDrawing = hasBlocks || BOX_EDGES.every((edge) => edge.test(picture));
  if (!isDrawing || picture.includes("\0") || isUtf8(Buffer.from(picture, "latin1"))) return undefined;
  return fromCodePage437(picture);
}

export function fromCodePage437(latin1: string): string {
  return latin1.replace(/[\x80-\xff]/g, (byte) => UPPER_HALF.charAt(byte.charCodeAt(0) - 0x80));
}
