// The stages of pngjs's decoder, for which it has no types.
declare module "pngjs/lib/parser.js" {
  export interface Header {
    width: number;
    height: number;
    depth: number;
    interlace: boolean;
  }
  export default class Parser {
    constructor(
      options: object,
      events: {
        read(length: number, use: (bytes: Buffer) => void): void;
        error(error: Error): void;
        metadata(header: Header): void;
        palette(colors: number[][]): void;
        transColor(color: number[]): void;
        inflateData(compressed: Buffer): void;
        gamma(): void;
        simpleTransparency(): void;
      },
    );
    start(): void;
  }
}

declare module "pngjs/lib/sync-reader.js" {
  export default class SyncReader {
    constructor(bytes: Buffer);
    read(length: number, use: (bytes: Buffer) => void): void;
    process(): void;
  }
}

declare module "pngjs/lib/filter-parse.js" {
  export default class Unfilter {
    constructor(
      header: object,
      events: { read(length: number, use: (row: Buffer) => void): void; write(row: Buffer): void; complete(): void },
    );
    start(): void;
  }
}

declare module "pngjs/lib/bitmapper.js" {
  export function dataToBitMap(rows: Buffer, header: object): Uint8Array | Uint16Array;
}

declare module "pngjs/lib/format-normaliser.js" {
  export default function toRgba(samples: Uint8Array | Uint16Array, header: object): Uint8Array;
}
