// The registry and WMI, each through a program that starts in a fraction of PowerShell's time.

import { type Context, env, type Job } from "../../core/context/context.js";
import { program, until, want } from "../../core/context/jobs.js";
import { cacheFolder, folderFromEnv } from "../../core/system/folders.js";
import { lines } from "../../core/text/strings.js";

// Takes a namespace, a class and its properties; prints a line of tab-separated values for each instance.
const WMI_SCRIPT = `var given = WScript.Arguments, names = given.Item(2).split(",");
var NOT_SUPPORTED = 0x8004100c | 0, INVALID_CLASS = 0x80041010 | 0;
try {
  var service = new ActiveXObject("WbemScripting.SWbemLocator").ConnectServer(".", "root\\\\" + given.Item(0));
  var found = service.ExecQuery("SELECT " + given.Item(2) + " FROM " + given.Item(1));
  for (var row = 0, count = found.Count; row < count; row++) {
    var properties = found.ItemIndex(row).Properties_, values = ["row"];
    for (var index = 0; index < names.length; index++) values.push(properties.Item(names[index]).Value);
    WScript.Echo(values.join("\\t"));
  }
} catch (error) {
  if (error.number != NOT_SUPPORTED && error.number != INVALID_CLASS) WScript.Quit(1);
}
`;

function windowsFolder(context: Context): string {
  return env(context, "SystemRoot") || "C:\\Windows";
}

export function systemTool(context: Context, name: string, options: string[]): Job {
  return program([`${windowsFolder(context)}\\System32\\${name}.exe`, ...options]);
}

export function registryQuery(context: Context, key: string, ...options: string[]): Job {
  return systemTool(context, "reg", ["query", key, ...options]);
}

/** Every value of that name in the output of `reg query`. Numbers stay in hexadecimal, which `Number` reads. */
export function registryValues(output: string, name: string): string[] {
  return [...output.matchAll(/^[ \t]*(\S.*?) {4}REG_\w+(?: {4}(.*))?/gm)]
    .filter((match) => match[1]?.toLowerCase() === name.toLowerCase())
    .map((match) => (match[2] ?? "").trim());
}

/** Reads some values of one key, once in a boot. One that is absent is empty. */
export function registryKey(context: Context, key: string, names: string[]): (name: string) => string {
  const output = want(context, {
    ...until(registryQuery(context, key), context.boot),
    keep: `^(?:${names.join("|")}) `,
  });
  return (name) => registryValues(output, name)[0] ?? "";
}

/** wmic is gone from current Windows, so the script host asks instead. It can only run a file. */
export function wmiQuery(context: Context, namespace: string, source: string, properties: string[]): Job {
  const cache = context.request.useCache ? cacheFolder(context.system) : undefined;
  const folder = cache ?? folderFromEnv(context.system, "TEMP");
  const script = `${folder}\\tsfetch-wmi.js`.replaceAll("/", "\\");
  const ready =
    folder !== undefined &&
    (context.system.read(script) === WMI_SCRIPT || context.system.writePrivate(script, WMI_SCRIPT));
  // The engine is named because editors take over the `.js` ending. Without its script, cscript only prints its usage.
  const options = ready ? ["//nologo", script, namespace, source, properties.join(","), "//E:JScript"] : [];
  return { ...systemTool(context, "cscript", options), label: `WMI's ${source}`, keep: "^row\\t" };
}

export function wmiRows(output: string): string[][] {
  return lines(output).map((line) => line.split("\t").slice(1));
}
