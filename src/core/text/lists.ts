/**
 * The item at an index that is known to be within the list. For scriptc: it boxes each item that `for...of`, a callback
 * or a plain index takes out of a list, but not this one. So the loops that run for every span of a drawing use this.
 */
export function itemOf<Item>(items: Item[], index: number): Item {
  // biome-ignore lint/style/noNonNullAssertion: only this form tells scriptc that the item is there.
  return items[index]!;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
