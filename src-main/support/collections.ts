export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** The first item of least score; undefined when no score is finite. */
export function minBy<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = score(item);
    if (value < least) {
      least = value;
      best = item;
    }
  }
  return best;
}

/** Infinity for no items. */
export function minOf<T>(items: Iterable<T>, score: (item: T) => number): number {
  let least = Infinity;
  for (const item of items) least = Math.min(least, score(item));
  return least;
}

/** The largest score, and at least zero. */
export function maxOf<T>(items: Iterable<T>, score: (item: T) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, score(item));
  return most;
}

/** The map's value for the key, made and stored on first use. */
export function memo<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function byId<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

export function lookUp<T>(items: ReadonlyMap<string, T>, id: string): T {
  const item = items.get(id);
  if (item === undefined) throw new Error(`Nothing has the id "${id}".`);
  return item;
}
