/** Puts single levels and a run of blocks together as one stationary distribution. */
import { phaseCount, type Chain, type LevelSums, type Stationary } from '../chain.ts';
import { SolverError } from '../errors.ts';
import { add, dot, place, rowOf, submatrix, total, zeros, type Matrix } from '../linear/matrix.ts';
import { dyadicSums, include, shifted, type RangeSum, type Sequence } from './bisection.ts';
import type { Blocks } from './blocks.ts';

/** `count` blocks from level `first` on, as a sequence of vectors of `span` levels each. */
export interface LevelRun extends Blocks {
  sequence: Sequence;
}

/** `singles` holds every level outside the run. Both may be off by a common factor. */
export function distribution(chain: Chain, singles: Map<number, Float64Array>, run?: LevelRun): Stationary {
  const phases = phaseCount(chain);
  const capacity = chain.capacity ?? Infinity;
  const runEnd = run ? run.first + run.count * run.span : 0;

  const weightsAt = (level: number): Float64Array => {
    if (!run || level < run.first || level >= runEnd) return singles.get(level) ?? new Float64Array(phases);
    const offset = (level - run.first) % run.span;
    return run.sequence.at((level - run.first - offset) / run.span).subarray(offset * phases, (offset + 1) * phases);
  };

  /** Passes the levels of a range that fill no block to `singly`, and gives the first and last of its whole blocks. */
  const cut = (from: number, to: number, singly: (from: number, to: number) => void): [number, number] | undefined => {
    const firstBlock = run ? Math.max(0, Math.ceil((from - run.first) / run.span)) : 0;
    const endBlock = run ? Math.min(run.count, Math.floor((to + 1 - run.first) / run.span)) : 0;
    if (!run || firstBlock >= endBlock) {
      singly(from, to);
      return undefined;
    }
    singly(from, run.first + firstBlock * run.span - 1);
    if (endBlock < Infinity) singly(run.first + endBlock * run.span, to);
    return [firstBlock, endBlock - 1];
  };

  const weighted = (weights: Float64Array): RangeSum => {
    const ofBlocks = run?.sequence.weighted(new Float64Array(run.span * phases).map((_, at) => weights[at % phases]));
    const ofLevels = dyadicSums((level) => dot(weightsAt(level), weights));
    return (from, to) => {
      let sum = 0;
      const blocks = cut(from, to, (first, last) => (sum += ofLevels(first, last)));
      return blocks && ofBlocks ? sum + ofBlocks(...blocks) : sum;
    };
  };

  /** Moments about an origin that is not inside the range. */
  const moments = (from: number, to: number, origin: number): Matrix => {
    const sums = zeros(3, phases);
    const blocks = cut(from, to, (first, last) => {
      for (let level = first; level <= last; level++) include(sums, weightsAt(level), Math.abs(level - origin));
    });
    if (!run || !blocks) return sums;
    const descending = origin > from;
    const ofBlocks = run.sequence.moments(...blocks, descending);
    const inLevels = {
      ...ofBlocks,
      data: ofBlocks.data.map((x, at) => x * run.span ** Math.floor(at / ofBlocks.columns)),
    };
    for (let offset = 0; offset < run.span; offset++) {
      const nearest = run.first + blocks[descending ? 1 : 0] * run.span + offset;
      place(sums, shifted(submatrix(inLevels, 0, offset * phases, 3, phases), Math.abs(nearest - origin)), 0, 0);
    }
    return sums;
  };

  const whole = moments(0, capacity, 0);
  const mass = total(rowOf(whole, 0));
  if (!(mass > 0) || !whole.data.every(Number.isFinite))
    throw new SolverError('accuracy-lost', 'the probabilities do not add up to a positive number');
  // Only methods that subtract can come out below zero, and their answers are checked.
  const probabilities = (weights: Float64Array): Float64Array => weights.map((x) => (x > 0 ? x / mass : 0));
  const ones = new Float64Array(phases).fill(1);
  const rangeSums = new WeakMap<Float64Array, RangeSum>();

  return {
    phases,
    level: (level) => probabilities(weightsAt(level)),
    sum(from, to, origin = 0): LevelSums {
      const [start, last] = [Math.max(0, Math.ceil(from)), Math.min(Math.floor(to), capacity)];
      const sums =
        start === 0 && last === capacity && origin === 0
          ? whole
          : add(moments(start, Math.min(last, origin - 1), origin), moments(Math.max(start, origin), last, origin));
      const [mass, first, second] = [0, 1, 2].map((row) => probabilities(rowOf(sums, row)));
      return { mass, first, second };
    },
    probability(from, to, weights = ones) {
      const rangeSum = rangeSums.get(weights) ?? weighted(weights);
      rangeSums.set(weights, rangeSum);
      return Math.max(0, rangeSum(Math.max(0, Math.ceil(from)), Math.min(Math.floor(to), capacity)) / mass);
    },
  };
}
