/**
 * A processor's name without trademarks, clock speed, core count and built-in graphics.
 * The first Xeon E5s have a `0` where later ones have `v2`.
 */
export function tidyCpuName(name: string): string {
  return name
    .replace(/\(TM\)-/i, "-")
    .replace(/\((?:R|TM)\)|[®™]/gi, " ")
    .replace(/\s+/g, " ")
    .replace(/ ?@ ?[\d.]+ ?[GM]Hz.*| [\d.]+ ?[GM]Hz ?$|,? (?:with |w\/ ?)?Radeon\b.*|^ ?\d+th Gen |^ ?Genuine /gi, "")
    .replace(/(?:^| )(?:\d+|Dual|Triple|Quad|Six|Eight|Twelve|Sixteen)[- ]Cores?\b| [AC]PU\b| Processor\b/gi, "")
    .replace(/ E7- /, " E7-")
    .trim()
    .replace(/ 0$/, "");
}
