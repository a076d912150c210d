/** The path in a `file:` URI. Any other text is returned as it is. */
export function pathOfUri(uri: string): string {
  if (!uri.startsWith("file://")) return uri;
  try {
    return decodeURIComponent(uri.slice(7));
  } catch {
    // Some desktops do not escape a percent sign.
    return uri.slice(7);
  }
}
