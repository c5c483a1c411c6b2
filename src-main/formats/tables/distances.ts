/** Tells a matrix of distances from one of traffic, where no title does. */
import { endsKey } from '../draft/draft.ts';
import type { Item } from './items.ts';

/** The test is cubic, and this many names settle it. */
const MAX_NAMES = 40;
/** Rounded distances may miss the triangle inequality by a little. */
const SLACK = 1.05;

/** A matrix that is filled only between neighbours shows by having the lengths of their links. */
export function repeatsLengths(cells: Item[], links: Item[]): boolean {
  const pair = (a: unknown, b: unknown): string => endsKey(String(a).toLowerCase(), String(b).toLowerCase());
  const lengths = new Map(links.map(({ values: { a, b, km } }) => [pair(a, b), km]));
  const alike = cells.filter(({ values: { from, to, mbps } }) => lengths.get(pair(from, to)) === mbps);
  return new Set(alike.map(({ values }) => values.mbps)).size > 1 && alike.length >= cells.length / 2;
}

/** Every pair has one value, the same both ways; the values differ; and no detour is shorter than the direct way. */
export function looksLikeDistances(cells: Item[]): boolean {
  const names: string[] = [];
  const values = new Map<string, number>();
  const place = (name: unknown): number => {
    const key = String(name).toLowerCase();
    if (names.length < MAX_NAMES && !names.includes(key)) names.push(key);
    return names.indexOf(key);
  };
  const pair = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`;
  for (const { values: cell } of cells) {
    const [a, b] = [place(cell.from), place(cell.to)];
    if (a < 0 || b < 0) continue;
    if (a === b || (values.get(pair(a, b)) ?? cell.mbps) !== cell.mbps) return false;
    values.set(pair(a, b), cell.mbps as number);
  }
  const between = (a: number, b: number): number => (a === b ? 0 : (values.get(pair(a, b)) ?? NaN));
  const all = [...names.keys()];
  return (
    new Set(values.values()).size > 1 &&
    all.every((a) => all.every((b) => all.every((via) => between(a, b) <= SLACK * (between(a, via) + between(via, b)))))
  );
}
