import { artSlots, findClassic, textSlots } from "../../art/classic-logos.js";

/** The colours of keys and of the title, and then those of `$1`, `$2`... in art. */
type Colors = [keys: string, title: string, ...slots: string[]];

/**
 * Unless a config sets them, fastfetch takes these from the system's logo, even where it draws other art or none.
 * They are listed by the names of tsfetch's logos.
 */
const LOGO_COLORS: Record<string, Colors> = {
  almalinux: ["yellow", "red", "red", "lightyellow", "blue", "lightgreen", "cyan"],
  alpine: ["magenta", "blue", "blue"],
  amzn: ["178", "gray", "gray", "178"],
  android: ["green", "green", "green", "gray"],
  arch: ["cyan", "cyan", "cyan", "cyan"],
  archcraft: ["cyan", "red", "cyan"],
  archlabs: ["cyan", "red", "cyan", "red"],
  arcolinux: ["blue", "blue", "blue", "gray"],
  artix: ["cyan", "cyan", "cyan"],
  blackarch: ["lightred", "red", "red", "lightred", "black"],
  cachyos: ["cyan", "green", "green", "cyan", "black"],
  centos: ["green", "yellow", "yellow", "green", "blue", "magenta", "gray"],
  chromeos: ["green", "red", "green", "red", "yellow", "blue", "gray"],
  debian: ["red", "red", "red", "gray"],
  deepin: ["blue", "blue", "blue"],
  devuan: ["magenta", "magenta", "magenta"],
  dragonfly: ["red", "default", "red", "default"],
  elementary: ["blue", "default", "default"],
  endeavouros: ["magenta", "red", "magenta", "red", "blue"],
  fedora: ["blue", "default", "blue", "gray"],
  freebsd: ["red", "red", "gray", "red"],
  garuda: ["red", "red", "red"],
  gentoo: ["magenta", "magenta", "magenta", "gray"],
  ghostbsd: ["blue", "red", "blue"],
  guix: ["yellow", "default", "yellow"],
  kali: ["blue", "default", "blue", "darkgray"],
  kubuntu: ["blue", "blue", "blue", "gray"],
  linux: ["default", "yellow", "gray", "darkgray", "yellow"],
  linuxmint: ["green", "green", "green", "gray"],
  lubuntu: ["gray", "blue", "blue", "gray"],
  macos: ["yellow", "green", "green", "yellow", "lightred", "red", "magenta", "blue"],
  mageia: ["cyan", "default", "cyan", "gray"],
  manjaro: ["green", "green", "green"],
  mx: ["blue", "cyan", "default"],
  netbsd: ["red", "default", "red", "gray"],
  nixos: ["cyan", "blue", "blue", "cyan", "blue", "cyan", "blue", "cyan"],
  nobara: ["default", "default", "default"],
  openbsd: ["yellow", "default", "yellow", "gray", "cyan", "red", "darkgray"],
  openmandriva: ["blue", "blue", "blue"],
  opensuse: ["green", "green", "green", "gray"],
  openwrt: ["blue", "default", "default", "blue"],
  parrot: ["gray", "cyan", "cyan", "gray"],
  pop: ["cyan", "cyan", "cyan", "gray"],
  postmarketos: ["gray", "green", "green", "gray"],
  proxmox: ["default", "202", "gray", "202"],
  qubes: ["magenta", "blue", "blue", "magenta"],
  raspbian: ["red", "green", "red", "green"],
  rhel: ["red", "red", "red"],
  rocky: ["green", "green", "green"],
  slackware: ["blue", "blue", "blue", "gray"],
  solus: ["blue", "default", "blue", "gray"],
  steamos: ["blue", "blue", "blue", "gray"],
  tails: ["gray", "blue", "blue", "gray"],
  ubuntu: ["red", "red", "red", "red"],
  "ubuntu-mate": ["green", "default", "green", "gray"],
  vanilla: ["yellow", "yellow", "yellow"],
  void: ["default", "green", "green", "darkgray"],
  windows: ["yellow", "cyan", "blue", "blue", "blue", "blue"],
  xubuntu: ["default", "25", "25", "default"],
  zorin: ["blue", "blue", "blue"],
};

/** A logo that is not listed has the colours that neofetch gives it. If neofetch lacks it too, the first two slots are used. */
export function logoColors(name: string): { keys: string; title: string; slots: string[] } {
  const listed = Object.hasOwn(LOGO_COLORS, name) ? LOGO_COLORS[name] : undefined;
  if (listed !== undefined) return { keys: listed[0], title: listed[1], slots: listed.slice(2) };
  const classic = findClassic(name);
  const [title = "c1", keys = "c2"] = classic ? textSlots(classic) : [];
  return { keys, title, slots: classic ? artSlots(classic) : [] };
}
