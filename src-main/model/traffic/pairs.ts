/** Which users exchange traffic. Users are numbered from 0. */
import { seededRandom, shuffle } from '../random.ts';

export function pairCount(users: number, partners = Infinity): number {
  return Math.floor((users * Math.min(partners, users - 1)) / 2);
}

/**
 * Every pair, or `partners` for each user: its neighbours on a shuffled circle, and the one opposite if the number is
 * odd. Where the number of users is odd as well, one of them has a partner fewer. The lower number comes first.
 */
export function userPairs(users: number, partners = Infinity, seed = 1): [number, number][] {
  const numbers = Array.from({ length: users }, (_, i) => i);
  if (partners >= users - 1) return numbers.flatMap((a) => numbers.slice(a + 1).map((b): [number, number] => [a, b]));
  const circle = shuffle(seededRandom(seed), numbers);
  const pairs: [number, number][] = [];
  const join = (i: number, step: number): void => {
    const [a, b] = [circle[i], circle[(i + step) % users]];
    pairs.push(a < b ? [a, b] : [b, a]);
  };
  for (let step = 1; step <= partners >> 1; step++) for (let i = 0; i < users; i++) join(i, step);
  if (partners % 2) for (let i = 0; i < users >> 1; i++) join(i, users >> 1);
  return pairs.sort((p, q) => p[0] - q[0] || p[1] - q[1]);
}
