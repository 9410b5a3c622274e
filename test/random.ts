/** A seeded stream of numbers in [0, 1): Park and Miller's minimal standard generator. */
export function seededRandom(seed: number) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function sample<T>(items: readonly T[], count: number, seed: number) {
  const random = seededRandom(seed);
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed
    .sort((a, b) => a.key - b.key)
    .slice(0, count)
    .map(({ item }) => item);
}
