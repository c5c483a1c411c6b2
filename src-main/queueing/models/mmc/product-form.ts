/**
 * The stationary distribution of the `mmc` model, as the product of its ratios of birth and death rates. It is built
 * outward from the likeliest level, so nothing overflows, and ends where it underflows. Exact, and free of subtraction.
 */
import { InputError } from '../../../model/diagnostic.ts';
import { formatNumber } from '../../../support/numbers.ts';
import { capacityOf, type MmcModel } from '../../../model/queues/mmc.ts';
import type { LevelSums, Stationary } from '../../chain.ts';
import { total } from '../../linear/matrix.ts';
import { lowestLevel } from '../shared/job-measures.ts';

const MAX_LISTED = 2e7;
const UNDERFLOW = 1e-305;
/** The logarithm of a factor that takes any probability below the smallest number. */
export const LOG_VANISHING = 750;

export const birthRate = ({ arrivalRate, sources }: MmcModel, jobs: number): number =>
  sources == null ? arrivalRate : arrivalRate * Math.max(0, sources - jobs);

export const deathRate = ({ servers, serviceRate, patienceRate }: MmcModel, jobs: number): number =>
  Math.min(jobs, servers) * serviceRate + Math.max(0, jobs - servers) * (patienceRate ?? 0);

export const topLevel = (model: MmcModel): number => Math.min(capacityOf(model) ?? Infinity, model.sources ?? Infinity);

/** Whether the rates stay the same once all servers are busy. */
export const hasConstantRates = ({ sources, patienceRate }: MmcModel): boolean => sources == null && !patienceRate;

type Moments = [mass: number, first: number, second: number];

/** Σ w, Σ w·d and Σ w·d² for the `count` weights w = e^(slope·k) at the distances d = offset + k, scaled so that the largest is 1. */
function geometricMoments(count: number, slope: number, offset: number): Moments {
  const kept = Math.min(count, Math.ceil(LOG_VANISHING / Math.abs(slope)) + 1);
  const shifted = ([mass, first, second]: Moments, by: number, factor: number): Moments => [
    factor * mass,
    factor * (first + by * mass),
    factor * (second + 2 * by * first + by * by * mass),
  ];
  const joined = (near: Moments, nearCount: number, far: Moments, farCount: number): Moments => {
    const a = shifted(near, 0, Math.exp(-Math.max(slope, 0) * farCount));
    return shifted(far, nearCount, Math.exp(Math.min(slope, 0) * nearCount)).map((x, n) => x + a[n]) as Moments;
  };
  let [sums, length]: [Moments, number] = [[0, 0, 0], 0];
  for (const bit of kept.toString(2)) {
    [sums, length] = [joined(sums, length, sums, length), 2 * length];
    if (bit === '1') sums = joined(sums, length++, [1, 0, 0], 1);
  }
  return shifted(sums, offset + (slope > 0 ? count - kept : 0), 1);
}

/** The levels from `from` to `to`, whose probabilities grow by the factor e^slope. `peak` is the largest of them. */
export interface GeometricLevels {
  from: number;
  to: number;
  slope: number;
  peak: number;
}

export class ProductForm implements Stationary {
  readonly phases = 1;
  /** The probabilities of the levels from `first` on, up to the geometric ones. */
  readonly first: number;
  readonly listed: Float64Array;
  readonly geometric?: GeometricLevels;
  /** The sums of the listed probabilities from each on. */
  readonly #tails: Float64Array;

  /** The queue must be stable. */
  constructor(model: MmcModel) {
    const { servers, arrivalRate } = model;
    const top = arrivalRate > 0 ? topLevel(model) : 0;
    const last = hasConstantRates(model) ? Math.min(top, servers) : top;
    const ratio = (level: number): number => birthRate(model, level) / deathRate(model, level + 1);
    const mode = lowestLevel((level) => level >= last || ratio(level) <= 1, 0, 1);
    const run = (step: 1 | -1, end: number): number[] => {
      const weights = [];
      for (let level = mode, weight = 1; level !== end; level += step) {
        weight = step > 0 ? weight * ratio(level) : weight / ratio(level - 1);
        if (weight < UNDERFLOW) break;
        if (weights.push(weight) > MAX_LISTED / 2 || mode > Number.MAX_SAFE_INTEGER / 2)
          throw new InputError(
            `The queue ranges over more than ${formatNumber(MAX_LISTED / 2)} lengths, which is the limit. Set a lower capacity, or a higher patienceRate.`,
          );
      }
      return weights;
    };
    const below = run(-1, 0).reverse();
    const weights = Float64Array.from(below.concat(1, run(1, last)));
    this.first = mode - below.length;
    let [factor, whole] = [1, total(weights)];
    if (top > last && this.first + weights.length > last) {
      const supply = deathRate(model, servers);
      const slope =
        2 * arrivalRate < supply ? Math.log(arrivalRate / supply) : Math.log1p((arrivalRate - supply) / supply);
      // Under overload the top level is the likeliest, and all else is scaled down to it.
      if (slope > 0) factor = Math.exp(-slope * (top - last));
      const peak = weights[weights.length - 1] * Math.exp(Math.min(slope, 0));
      whole = factor * whole + peak * geometricMoments(top - last, slope, 0)[0];
      this.geometric = { from: last + 1, to: top, slope, peak: peak / whole };
    }
    this.listed = weights.map((weight) => (factor * weight) / whole);
    const tails = (this.#tails = this.listed.slice());
    for (let n = tails.length - 2; n >= 0; n--) tails[n] += tails[n + 1];
  }

  probability(from: number, to: number): number {
    const { first, listed } = this;
    const [low, high] = [Math.max(0, from - first), Math.max(0, to + 1 - first)];
    const sums: Moments = [high >= listed.length ? (this.#tails[low] ?? 0) : total(listed.subarray(low, high)), 0, 0];
    this.#addGeometric(sums, from, to, 0);
    return sums[0];
  }

  level(level: number): Float64Array {
    return this.sum(level, level).mass;
  }

  sum(from: number, to: number, origin = 0): LevelSums {
    const { first, listed } = this;
    const sums: Moments = [0, 0, 0];
    for (let n = Math.max(0, from - first), end = Math.min(listed.length - 1, to - first); n <= end; n++) {
      const distance = Math.abs(first + n - origin);
      sums[0] += listed[n];
      sums[1] += listed[n] * distance;
      sums[2] += listed[n] * distance * distance;
    }
    this.#addGeometric(sums, from, Math.min(to, origin - 1), origin);
    this.#addGeometric(sums, Math.max(from, origin), to, origin);
    return { mass: Float64Array.of(sums[0]), first: Float64Array.of(sums[1]), second: Float64Array.of(sums[2]) };
  }

  /** The range lies on one side of the origin. */
  #addGeometric(sums: Moments, from: number, to: number, origin: number): void {
    if (!this.geometric) return;
    const { slope, peak, ...all } = this.geometric;
    const [low, high] = [Math.max(from, all.from), Math.min(to, all.to)];
    if (low > high) return;
    const largest = peak * Math.exp(slope * (slope > 0 ? high - all.to : low - all.from));
    const own =
      low >= origin
        ? geometricMoments(high - low + 1, slope, low - origin)
        : geometricMoments(high - low + 1, -slope, origin - high);
    own.forEach((x, n) => (sums[n] += largest * x));
  }
}
