import type { ReadoutNames } from "../validate/readout-names.js";

/** All that the translation may know of the machine. Nothing here runs a program. */
export interface Machine {
  /** As fastfetch's conditions spell them, such as `Linux` and `aarch64`. */
  system: string;
  arch: string;
  /** The name of this system's logo. */
  logo: string;
  /** The container that this is, if any. */
  container: string;
  user: string;
  hostname: string;
  /** The built-in readouts. */
  names: ReadoutNames;
  /** False if the result is kept, and so does not follow a change in the environment. */
  isLive: boolean;
  /** The commands of the custom rows that the user has, by id. */
  commands: Map<string, unknown>;
  env(name: string): string | undefined;
  /** The name of tsfetch's logo that goes by this name. */
  findLogo(name: string): string | undefined;
  /** Where a logo's file or folder is, spelled as a theme would name it. */
  findArt(path: string): string | undefined;
  /** The text of a file that `findArt` has found. A picture has neither text nor problem. */
  readArt(path: string): { text?: string; problem?: string };
}
