/** Random variates, each by inversion of its distribution. */
import type { Random } from '../../support/random.ts';

/** The time to the next event. Where nothing can happen any more, time passes in units. */
export function timeToEvent(random: Random, rate: number): number {
  return rate > 0 ? -Math.log(1 - random()) / rate : 1;
}

/** The trials up to the first success, that one included. */
export function trialsToSuccess(random: Random, chance: number): number {
  if (chance >= 1) return 1;
  return chance <= 0 ? Infinity : 1 + Math.floor(Math.log(1 - random()) / Math.log1p(-chance));
}

/** s ≥ 1, with probability (1 − batch) · batch^(s − 1). */
export const geometric = (random: Random, batch: number): number => trialsToSuccess(random, 1 - batch);

/** How many of `trials` succeed. It skips from one success to the next. */
export function binomial(random: Random, trials: number, chance: number): number {
  let successes = 0;
  for (let at = trialsToSuccess(random, chance); at <= trials; at += trialsToSuccess(random, chance)) successes++;
  return successes;
}

/** Alternatives with weights, such as the rates of clocks that race each other. */
export class Choice {
  readonly total: number;
  readonly #ends: Float64Array;

  constructor(weights: readonly number[]) {
    let total = 0;
    this.#ends = Float64Array.from(weights, (weight) => (total += weight));
    this.total = total;
  }

  totalOfFirst(count: number): number {
    return count > 0 ? this.#ends[count - 1] : 0;
  }

  /** The alternative whose stretch of [0, total) holds `point`. */
  at(point: number): number {
    const ends = this.#ends;
    let low = 0;
    for (let high = ends.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (point < ends[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  draw(random: Random): number {
    return this.at(random() * this.total);
  }
}
