/** The middle one of an odd number of items. */
export const median = <T>(items: readonly T[], size: (item: T) => number = Number): T =>
  items.toSorted((a, b) => size(a) - size(b))[items.length >> 1];
