/** A processor's name without trademarks, clock speed, core count and built-in graphics. */
export function tidyCpuName(name: string): string {
  return name
    .replace(/\((?:R|TM)\)|[®™]/gi, " ")
    .replace(/\s+/g, " ")
    .replace(/ ?@ ?[\d.]+ ?[GM]Hz.*| (?:with|w\/) Radeon.*|^ ?\d+th Gen /gi, "")
    .replace(/ (?:\d+|Dual|Triple|Quad|Six|Eight|Twelve|Sixteen)[- ]Cores?\b| CPU\b| Processor\b/gi, "")
    .trim();
}
