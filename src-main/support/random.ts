import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A seeded source of numbers in [0, 1). */
export type Random = () => number;

/** Streams of one seed do not overlap, so parallel runs stay independent. */
export function seededRandom(seed: number, stream = 0): Random {
  const generator = xoroshiro128plus(seed | 0);
  for (let i = 0; i <= stream; i++) generator.jump();
  return () => (generator.next() >>> 0) / 0x1_0000_0000;
}

export function randomIndex(random: Random, length: number): number {
  return Math.floor(random() * length);
}

export function pick<T>(random: Random, items: ArrayLike<T>): T {
  return items[randomIndex(random, items.length)];
}

export function shuffle<T>(random: Random, items: T[]): T[] {
  for (let i = items.length - 1; i > 0; i--) {
    const j = randomIndex(random, i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}
