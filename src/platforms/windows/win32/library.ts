// Functions of Windows's own libraries, through koffi. Every structure is read by its offsets on 64-bit Windows,
// which are the same on x64 and arm64.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { addonOnDisk, IS_STANDALONE, PACKAGE_FOLDER } from "../../../node/assets.js";

type Argument = number | bigint | string | Buffer | null;
type Win32Function = (...args: Argument[]) => number;

interface Koffi {
  load(path: string): { func(prototype: string): Win32Function };
  address(buffer: Buffer): bigint;
}

export const INVALID_HANDLE = -1;

let loaded: Koffi | Error | undefined;
const declared = new Map<string, Win32Function>();

/** Node's own search would go on into every folder above, some of which any user may write to. */
function addonPath(): string | undefined {
  if (IS_STANDALONE) return addonOnDisk();
  const file = `@koromix/koffi-win32-${process.arch}/win32_${process.arch}/koffi.node`;
  return [join(PACKAGE_FOLDER, "node_modules", file), join(PACKAGE_FOLDER, "..", file)].find(existsSync);
}

function loadKoffi(): Koffi | Error {
  try {
    const path = addonPath();
    if (path === undefined) throw new Error(`the package @koromix/koffi-win32-${process.arch} is not installed`);
    const module = { exports: {} };
    process.dlopen(module, path);
    return module.exports as Koffi;
  } catch (error) {
    return new Error(`Windows cannot be asked: ${(error as Error).message.split(/\r?\n/)[0]}`);
  }
}

function koffi(): Koffi {
  loaded ??= loadKoffi();
  if (loaded instanceof Error) throw loaded;
  return loaded;
}

/** Calls a function by its C prototype. The library is named by full path, so none beside the program is loaded. */
export function call(library: string, prototype: string, ...args: Argument[]): number {
  const path = `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\${library}.dll`;
  const declaration = declared.get(prototype) ?? koffi().load(path).func(prototype);
  declared.set(prototype, declaration);
  return declaration(...args);
}

export function closeHandle(handle: number): void {
  call("kernel32", "int CloseHandle(intptr_t)", handle);
}

/** Memory of its own: a small buffer can lie inside V8's heap, which moves. */
export function memory(size: number): Buffer {
  return Buffer.allocUnsafeSlow(size).fill(0);
}

export function addressOf(buffer: Buffer): bigint {
  return koffi().address(buffer);
}

/** A DWORD for a function to read and write. */
export function dword(value = 0): Buffer {
  const buffer = memory(4);
  buffer.writeUInt32LE(value);
  return buffer;
}

export function guid(text: string): Buffer {
  const bytes = memory(16);
  bytes.write(text.replaceAll("-", ""), "hex");
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

export function wideText(bytes: Buffer): string {
  return bytes.toString("utf16le").split("\0", 1)[0] ?? "";
}

/** For a function that fails with the size it needs. That may have grown again by the next try. */
export function filled(guess: number, fill: (buffer: Buffer, size: Buffer) => boolean): Buffer | undefined {
  for (let length = guess, tries = 0; tries < 4; tries++) {
    const [buffer, size] = [memory(length), dword(length)];
    if (fill(buffer, size)) return buffer.subarray(0, size.readUInt32LE());
    if (size.readUInt32LE() <= length) break;
    length = 2 * size.readUInt32LE();
  }
  return undefined;
}

/** Records of one size, one after another. */
export function records(bytes: Buffer, size: number, count: number): Buffer[] {
  const length = Math.min(count, Math.floor(bytes.length / size));
  return Array.from({ length }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
}

/** Records that each hold, at `field`, the distance to the next. The last holds 0, or leads to the end. */
export function chained(bytes: Buffer, field: number): Buffer[] {
  const found: Buffer[] = [];
  for (let at = 0, step = 1; step > 0 && at < bytes.length; at += step) {
    step = bytes.readUInt32LE(at + field);
    found.push(bytes.subarray(at));
  }
  return found;
}
