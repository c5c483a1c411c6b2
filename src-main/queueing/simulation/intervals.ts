/**
 * Confidence intervals for every measure, by the jackknife over batches (Quenouille; Tukey): the measures are worked
 * out again with each batch left out. That serves ratios and variances as well as means. Approximate: it takes the
 * batches to be independent and near normal.
 */
import { sum } from '../../support/numbers.ts';
import type { Ends } from '../../model/queues/simulation.ts';
import { combined, totalOf, type Tally } from './tally.ts';

const NORMAL_975 = 1.959963984540054;
/** An event is seldom if it comes in less than this share of the batches. */
const SELDOM_SHARE = 0.75;
/** The measures that count events which may be rare, and all that cannot pass 1. */
const CHANCE = /(Probability|pEmpty|pFull|fullOnArrival|[tT]ail)(\.\d+)?$/;
const SHARE = /utilisation|share|cdf|serviceLevel|probabilit|joint|batchSizes/i;
/** Not measured, but given. */
const GIVEN = /^curve\.time/;

/** Student's 97.5% point by its Cornish-Fisher series, which is right to 0.001 from 5 degrees of freedom. */
export function student975(freedom: number): number {
  const z = NORMAL_975;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((total, term, n) => total + term / freedom ** (n + 1), z);
}

/** From an estimate's values with each batch left out. */
export function halfWidth(leftOut: number[]): number {
  const count = leftOut.length;
  const mean = sum(leftOut, (value) => value) / count;
  return student975(count - 1) * Math.sqrt((sum(leftOut, (value) => (value - mean) ** 2) * (count - 1)) / count);
}

export interface Estimates<Measured> {
  value: Measured;
  lower: Ends<Measured>;
  upper: Ends<Measured>;
  seldomSeen: string[];
  neverSeen: string[];
  /** Entries that rest on one batch or none. */
  unmeasured: string[];
}

type Tree = Record<string, unknown>;
const branches = (trees: unknown[], key: string): unknown[] => trees.map((tree) => (tree as Tree | null)?.[key]);

export function estimate<T extends Tally, Measured>(
  batches: T[],
  measures: (tally: T) => Measured,
): Estimates<Measured> {
  const total = totalOf(batches);
  const [seldomSeen, neverSeen, unmeasured]: string[][] = [[], [], []];

  function interval(path: string, value: number, leftOut: unknown[], alone: unknown[]): (number | null)[] {
    if (!leftOut.every((other) => typeof other === 'number')) {
      unmeasured.push(path);
      return [null, null];
    }
    const [isChance, isShare] = [CHANCE.test(path), SHARE.test(path)];
    if (value === 0) {
      if (isChance) neverSeen.push(path);
      return [0, null];
    }
    if (value === 1 && (isChance || isShare)) return [null, 1];
    const half = halfWidth(leftOut);
    let upper = value + half;
    if ((isChance || isShare) && alone.filter(Boolean).length < SELDOM_SHARE * alone.length) {
      if (isChance) seldomSeen.push(path);
      // A few sightings are far from normal: the truth lies above them more often than below.
      upper = value * Math.exp(half / value);
    }
    return [Math.max(0, value - half), isChance || isShare ? Math.min(1, upper) : upper];
  }

  function ends(path: string, value: unknown, leftOut: unknown[], alone: unknown[]): unknown[] {
    if (GIVEN.test(path)) return [value, value];
    if (value === null && /\.\d+$/.test(path)) unmeasured.push(path);
    if (typeof value === 'number') return interval(path, value, leftOut, alone);
    if (typeof value !== 'object' || value === null) return [value, value];
    const [lower, upper] = [0, 1].map(() => (Array.isArray(value) ? [] : {}) as Tree);
    for (const [key, item] of Object.entries(value))
      [lower[key], upper[key]] = ends(
        path ? `${path}.${key}` : key,
        item,
        branches(leftOut, key),
        branches(alone, key),
      );
    return [lower, upper];
  }

  const value = measures(total);
  const leftOut = batches.map((batch) => measures(combined(total, batch, -1)));
  const [lower, upper] = ends('', value, leftOut, batches.map(measures)) as Ends<Measured>[];
  return { value, lower, upper, seldomSeen, neverSeen, unmeasured };
}

/** Whether neighbouring values are more alike than chance allows: von Neumann's ratio, at about 0.1%. */
export function areCorrelated(values: number[]): boolean {
  const count = values.length;
  const mean = sum(values, (value) => value) / count;
  const spread = sum(values, (value) => (value - mean) ** 2);
  if (spread <= count * (1e-9 * mean) ** 2) return false;
  const steps = sum(values.keys(), (n) => (n ? (values[n] - values[n - 1]) ** 2 : 0));
  return 1 - steps / (2 * spread) > 3 * Math.sqrt((count - 2) / (count ** 2 - 1));
}
