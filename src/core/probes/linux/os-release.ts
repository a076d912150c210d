import { type Context, env, readFirst, readShared, readText } from "../../context/context.js";
import { outputOrEmpty, program, until } from "../../context/jobs.js";
import { capture, entry, itemAt, type Names, nameTable, phrase, restOfLine, words } from "../../text/strings.js";

export interface Distro {
  id: string;
  like: string[];
  name: string;
  version: string;
  codename: string;
  /** All of os-release; empty if the system has none. */
  release: string;
}

// For systems without os-release: the ID, by the first word of their one-line release file.
const legacyId = nameTable(
  (): Names => ({
    red: "rhel",
    amazon: "amzn",
    oracle: "ol",
    enterprise: "ol",
    suse: "sles",
    mandrivalinux: "mandriva",
    manjarolinux: "manjaro",
  }),
);
const NEWLINE = 10;
const LEGACY_FILES = ["oracle", "centos", "fedora", "mandriva", "system", "redhat", "gentoo", "SuSE"];

/** One variable of a shell-style file, with its quotes and escapes undone. The last assignment wins. */
export function shellVariable(text: string, name: string): string {
  const key = `${name}=`;
  let raw = "";
  for (let at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + 1)) {
    const startsLine = at === 0 || text.charCodeAt(at - 1) === NEWLINE;
    const before = startsLine ? "" : text.slice(0, at);
    const indent = before.slice(before.lastIndexOf("\n") + 1).trim();
    if (indent === "" || indent === "export") raw = restOfLine(text, at + key.length).trim();
  }
  // Nearly every value is one word, or plain text in double quotes, and needs no walk through its characters.
  const isQuoted = raw.length > 1 && raw.startsWith('"') && raw.indexOf('"', 1) === raw.length - 1;
  const isWord = !raw.includes('"') && !raw.includes("'") && !raw.includes(" ");
  if ((isQuoted || isWord) && !raw.includes("\\")) return isQuoted ? raw.slice(1, -1).trim() : raw;
  let value = "";
  let quote = "";
  for (let index = 0; index < raw.length; index++) {
    const character = raw.charAt(index);
    const next = raw.charAt(index + 1);
    if (character === "\\" && (quote === "" || (quote === '"' && '"\\$`'.includes(next)))) {
      value += next;
      index++;
    } else if (character === quote) quote = "";
    else if (quote === "" && (character === '"' || character === "'")) quote = character;
    else if (quote === "" && character === " " && next === "#") break;
    else value += character;
  }
  return value.trim();
}

export function parseOsRelease(text: string): Distro | undefined {
  const id = shellVariable(text, "ID").toLowerCase();
  const version = shellVariable(text, "VERSION_ID");
  let name = shellVariable(text, "PRETTY_NAME");
  if (name === "") {
    const plain = shellVariable(text, "NAME") || id;
    if (plain === "") return undefined;
    const release = shellVariable(text, "VERSION") || version;
    name = release.startsWith(plain) ? release : phrase([plain, release]);
  }
  const like = shellVariable(text, "ID_LIKE").toLowerCase().split(" ");
  return {
    id: id || idFromName(name),
    like: like.filter((other) => other !== "" && other !== id),
    name,
    // Arch's container images ship this placeholder unfilled.
    version: version === "TEMPLATE_VERSION_ID" ? "" : version,
    codename: shellVariable(text, "VERSION_CODENAME"),
    release: text,
  };
}

// A warm run asks twice: to check that its saved logo still fits, and for the row.
let lastParsed: Distro | undefined;

export function detectDistro(context: Context): Distro | undefined {
  const text = readShared(context, "/etc/os-release") || readShared(context, "/usr/lib/os-release");
  if (lastParsed?.release !== text) lastParsed = parseOsRelease(text);
  return lastParsed ?? lsbRelease(context) ?? legacyRelease(context) ?? android(context);
}

export function idFromName(name: string): string {
  const first = itemAt(words(name.toLowerCase()), 0);
  return legacyId(first) || first;
}

function lsbRelease(context: Context): Distro | undefined {
  const text = readText(context, "/etc/lsb-release");
  const id = shellVariable(text, "DISTRIB_ID");
  const version = shellVariable(text, "DISTRIB_RELEASE");
  const name = shellVariable(text, "DISTRIB_DESCRIPTION") || (id === "" ? "" : phrase([id, version]));
  if (name === "") return undefined;
  const family = id.startsWith("RedHat") ? "rhel" : idFromName(id || name);
  return { id: family, like: [], name, version, codename: shellVariable(text, "DISTRIB_CODENAME"), release: "" };
}

function legacyRelease(context: Context): Distro | undefined {
  const paths = [...LEGACY_FILES.map((name) => `/etc/${name}-release`), "/etc/slackware-version"];
  const line = restOfLine(readFirst(context, paths), 0).trim();
  if (line !== "") {
    const name = line.replace(/ release /, " ").replace(/ for \w+$/, "");
    const id = idFromName(name);
    const isRhelRebuild =
      id !== "rhel" && id !== "fedora" && id !== "mandriva" && readText(context, "/etc/redhat-release") !== "";
    const version = capture(name, / (\d[\d.]*)/);
    return { id, like: isRhelRebuild ? ["rhel", "fedora"] : [], name, version, codename: "", release: "" };
  }
  const debian = readText(context, "/etc/debian_version");
  if (debian !== "") return plainDistro("debian", "Debian GNU/Linux", debian);
  const alpine = readText(context, "/etc/alpine-release");
  if (alpine !== "") return plainDistro("alpine", "Alpine Linux", alpine);
  return context.system.stat("/etc/arch-release") === undefined ? undefined : plainDistro("arch", "Arch Linux", "");
}

function plainDistro(id: string, name: string, version: string): Distro {
  return { id, like: [], name: phrase([name, version]), version, codename: "", release: "" };
}

export function isAndroid(context: Context): boolean {
  return env(context, "ANDROID_ROOT") !== "" || env(context, "TERMUX_VERSION") !== "";
}

/** Apps may not read build.prop on current Android, but may run getprop. */
export function androidProperty(context: Context, name: string): string {
  const known = entry(readText(context, "/system/build.prop"), name, "=");
  if (known !== "" || !isAndroid(context)) return known;
  return outputOrEmpty(context, until(program(["/system/bin/getprop", name]), context.boot)).trim();
}

function android(context: Context): Distro | undefined {
  const version = androidProperty(context, "ro.build.version.release");
  return version !== "" || isAndroid(context) ? plainDistro("android", "Android", version) : undefined;
}
