import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, FileProblem, reasonOf } from "./read-file.js";
import { makeFolderFor } from "./system.js";

const MAX_LINKS = 40;

/** The file behind any symlinks, even if it does not exist yet. */
export function linkTarget(path: string): string {
  let target = path;
  for (let links = 0; fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MAX_LINKS) throw Object.assign(new Error(), { code: "ELOOP" });
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** Writes a user's file whole or not at all, through symlinks, keeping its mode and owner. Throws a `FileProblem`. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  let draft: string | undefined;
  try {
    const target = linkTarget(path);
    const before = fs.statSync(target, { throwIfNoEntry: false });
    // Renaming would get past a file's own read-only bit.
    if (before) fs.accessSync(target, fs.constants.W_OK);
    if (before && !before.isFile()) throw new Error("it is not a regular file");
    makeFolderFor(target, 0o777);
    draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    const file = fs.openSync(draft, "wx", before ? 0o600 : 0o666);
    try {
      fs.writeFileSync(file, content);
      if (before) keepOwnerAndMode(file, before);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft !== undefined) fs.rmSync(draft, { force: true });
    throw new FileProblem(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

function keepOwnerAndMode(file: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(file, uid, gid);
  } catch (error) {
    // Only root may give a file away.
    if (errorCode(error) !== "EPERM") throw error;
  }
  fs.fchmodSync(file, mode);
}
