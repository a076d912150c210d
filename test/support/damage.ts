import fc from "fast-check";

/** Copies of good bytes with a few of them changed, and perhaps cut short. */
export function damaged(bytes) {
  const place = fc.nat(bytes.length - 1);
  const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 255, ...Buffer.from("av({})")));
  return fc
    .tuple(fc.array(fc.tuple(place, value), { maxLength: 6 }), fc.option(place, { freq: 2 }))
    .map(([changes, end]) => {
      const copy = Buffer.from(bytes);
      for (const [at, byte] of changes) copy[at] = byte;
      return copy.subarray(0, end ?? copy.length);
    });
}
