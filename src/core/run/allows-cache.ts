// Apart from the saved runs, which would bring every probe into the launcher, the one bundle that V8 never has cached.

export function allowsCache(args: string[]): boolean {
  return !args.some((arg) => arg === "--no-cache" || arg === "--root" || arg.startsWith("--root="));
}
