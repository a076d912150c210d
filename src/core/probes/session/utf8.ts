export function encodeText(text: string): number[] {
  const bytes = Buffer.from(text, "utf8");
  const all: number[] = [];
  for (let at = 0; at < bytes.length; at++) all.push(bytes[at] as number);
  return all;
}

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  return Buffer.from(bytes.slice(start, end)).toString("utf8");
}
