import { inflateSync } from "node:zlib";
import { type ImageFormat, part } from "./format.js";
import { isOpaque, type Pixels } from "./pixels.js";

const [RGB, RGBA] = [2, 6] as const;
const PAETH_FILTER = 4;

export const png: ImageFormat = {
  maxMegapixels: 64,
  needsWebAssembly: false,
  inspect(bytes) {
    const chunks: { type: string; data: Buffer }[] = [];
    let end = 8;
    while (chunks.at(-1)?.type !== "IEND") {
      const length = part(bytes, end, 8).readUInt32BE(0);
      chunks.push({
        type: bytes.toString("latin1", end + 4, end + 8),
        data: part(bytes, end + 8, length + 4).subarray(0, length),
      });
      if (!/^[a-z]{4}$/i.test(chunks.at(-1)?.type ?? "")) throw new Error("one of its chunks is unreadable");
      end += 12 + length;
    }
    const named = (name: string): Buffer[] => chunks.filter(({ type }) => type === name).map(({ data }) => data);
    const [header, ...more] = named("IHDR");
    if (header?.length !== 13 || more.length > 0) throw new Error("it needs exactly one header");
    const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
    const decode = (): Pixels => {
      const { PNG }: typeof import("pngjs") = require("pngjs");
      const maxOutputLength = (width + 8) * (height + 8) * 8;
      // pngjs bounds what it inflates only for images that are not interlaced.
      if (header[12] !== 0) inflateSync(Buffer.concat(named("IDAT")), { maxOutputLength });
      try {
        return PNG.sync.read(bytes.subarray(0, end));
      } catch (error) {
        // Whatever is wrong, pngjs speaks of its own reader's state.
        throw error instanceof RangeError ? error : new Error("its data fails its checks");
      }
    };
    return { width, height, exif: named("eXIf")[0], cost: (width * height) / 1e4 + end / 5e4, decode };
  },
};

export function encodePng(image: Pixels): Buffer {
  const { PNG }: typeof import("pngjs") = require("pngjs");
  const sheet = { ...image, data: Buffer.from(image.data) } as InstanceType<typeof PNG>;
  const colorType = isOpaque(image) ? RGB : RGBA;
  return PNG.sync.write(sheet, { colorType, filterType: PAETH_FILTER, deflateLevel: 6, deflateStrategy: 0 });
}
