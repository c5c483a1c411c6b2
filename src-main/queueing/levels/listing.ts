/**
 * The repeating levels of an unbounded QBD-M, by Ramaswami's recursion. They are listed only as far as they are asked
 * for, and until they underflow or fall by a constant factor. The sums over all later levels have a closed form.
 */
import type { SolveControl } from '../control.ts';
import { MethodError, SolverError } from '../errors.ts';
import { geometric } from '../expansion/modes.ts';
import {
  add,
  addInto,
  dot,
  fromRows,
  largest,
  rowOf,
  total,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd, repeatedProducts } from '../linear/product.ts';
import { dyadicSums, include, shifted, type RangeSum, type Sequence } from './bisection.ts';
import { entryMatrix } from './descent.ts';
import type { Reduced } from './reduction.ts';

/** The probabilities that may be listed, and the levels. */
const MAX_LISTED = { numbers: 5e7, levels: 2e6 };
const UNDERFLOW = 1e-310;
/** The states of a geometric tail all fall by one factor, to this relative error. */
const SETTLED = 1e-13;
/** A tail that falls by less than this share in a level would magnify that error beyond 1e-8. */
export const MIN_FALL = 1e-5;
/** Levels are listed this many at a time. */
const CHUNK = 64;

export class Listing implements Sequence {
  /** What a level's inflow is multiplied by: the times, the entries into `#states`, and any mix between the two. */
  readonly #factors: Matrix[];
  readonly #states: Int32Array;
  readonly #control: SolveControl;
  readonly #phases: number;
  readonly #levels: Float64Array[] = [];
  /** The flows that start in the listed levels or below, and enter each later state. */
  readonly #inflows: Float64Array;
  /** The levels after the listed ones, once these need no more listing. */
  #tail?: Sequence;
  /** By phase, the entries into later levels that follow from a level: as they are, and times the height and its square. */
  readonly #entries: Matrix[];
  /** The time in each phase, at whatever level, that follows from an entry. */
  readonly #times: Matrix;
  #rest?: Matrix;

  constructor(inflows: Float64Array, { above, times }: Reduced, control: SolveControl) {
    const phases = times.rows;
    [this.#inflows, this.#control, this.#phases] = [inflows, control, phases];
    const { mix, rows } = above.rises;
    const { entries, states } = entryMatrix(above);
    [this.#states, this.#factors] = [states, [times, entries, ...(mix ? [mix] : [])]];
    this.#entries = [0, 1, 2].map((power) => {
      const sums = zeros(rows, phases);
      states.forEach((state, k) => {
        const factor = (Math.floor(state / phases) + 1) ** power;
        for (let i = 0; i < rows; i++)
          sums.data[i * phases + (state % phases)] += factor * entries.data[i * states.length + k];
      });
      return mix ? multiply(mix, sums) : sums;
    });
    // (I − K)⁻¹ is the product of I + K^(2^k).
    let [sum, square] = [times, multiply(this.#entries[0], times)];
    for (let terms = 1; largest(square.data) > 1e-40; terms *= 2) {
      if (terms * MIN_FALL > 100)
        throw new SolverError('not-applicable', 'the load is too near 1 for it to keep its accuracy');
      [sum, square] = [multiplyAdd(sum, sum, square), multiply(square, square)];
    }
    this.#times = sum;
  }

  at(index: number): Float64Array {
    this.#reach(index);
    return this.#levels[index] ?? (this.#tail as Sequence).at(index - this.#levels.length);
  }

  moments(from: number, to: number, descending: boolean): Matrix {
    this.#reach(to === Infinity ? from : to);
    const { length } = this.#levels;
    const sums = zeros(3, this.#phases);
    for (let index = from; index <= to && index < length; index++)
      include(sums, this.#levels[index], descending ? to - index : index - from);
    if (to < length) return sums;
    const start = Math.max(from, length);
    const rest = this.#tail?.moments(start - length, to - length, descending) ?? this.#restMoments();
    return add(sums, shifted(rest, descending ? 0 : start - from));
  }

  weighted(weights: Float64Array): RangeSum {
    const ofListed = dyadicSums((index) => dot(this.#levels[index], weights));
    let ofTail: RangeSum | undefined;
    return (from, to) => {
      this.#reach(to === Infinity ? from : to);
      const { length } = this.#levels;
      const sum = ofListed(from, Math.min(to, length - 1));
      if (to < length) return sum;
      ofTail ??= this.#tail?.weighted(weights);
      return sum + (ofTail?.(Math.max(from - length, 0), to - length) ?? dot(rowOf(this.#restMoments(), 0), weights));
    };
  }

  /** The moments of all levels that are not listed, about the first of them: the recursion, summed over those levels. */
  #restMoments(): Matrix {
    if (this.#rest) return this.#rest;
    const [phases, [, byHeight, bySquare]] = [this.#phases, this.#entries];
    const entering = zeros(3, phases);
    for (let at = 0; at < this.#inflows.length; at += phases)
      include(entering, this.#inflows.subarray(at, at + phases), at / phases);
    const mass = vectorTimes(rowOf(entering, 0), this.#times);
    addInto(rowOf(entering, 1), vectorTimes(mass, byHeight));
    const first = vectorTimes(rowOf(entering, 1), this.#times);
    addInto(rowOf(entering, 2), vectorTimes(mass, bySquare));
    addInto(rowOf(entering, 2), vectorTimes(first, byHeight), 2);
    return (this.#rest = fromRows([mass, first, vectorTimes(rowOf(entering, 2), this.#times)]));
  }

  #reach(index: number): void {
    const maxLevels = Math.min(MAX_LISTED.levels, Math.floor(MAX_LISTED.numbers / this.#phases));
    while (!this.#tail && this.#levels.length <= index) {
      if (this.#levels.length > maxLevels)
        throw new MethodError(
          'level-reduction',
          'not-applicable',
          `the queue reaches beyond the ${maxLevels} levels that it can list`,
        );
      this.#control.onProgress?.({ stage: 'levels', done: this.#levels.length });
      this.#listChunk();
    }
  }

  #listChunk(): void {
    const [inflows, phases, states] = [this.#inflows, this.#phases, this.#states];
    const [timesOf, entriesOf, mixOf] = repeatedProducts(this.#factors);
    const chunk = new Float64Array(CHUNK * phases);
    let before = inflows;
    for (let n = 0; n < CHUNK; n++) {
      if (n === CHUNK - 1) before = inflows.slice();
      const next = chunk.subarray(n * phases, (n + 1) * phases);
      next.set(timesOf(inflows));
      this.#levels.push(next);
      const entered = entriesOf(mixOf ? mixOf(next) : next);
      inflows.copyWithin(0, phases).fill(0, inflows.length - phases);
      for (let at = 0; at < entered.length; at++) inflows[states[at]] += entered[at];
    }
    this.#rest = undefined;
    const factor = largest(inflows) > UNDERFLOW ? total(inflows) / total(before) : 0;
    if (factor > 0 && !(factor < 1 - MIN_FALL && isMultiple(inflows, before, factor))) return;
    const shape = fromRows([this.#levels[this.#levels.length - 1]]);
    this.#tail = geometric(Float64Array.of(factor), { step: fromRows([[factor]]), shape }, Infinity);
  }
}

/** The recursion has no negative term, so the least and the greatest ratio of two windows bound all later ones. */
function isMultiple(after: Float64Array, before: Float64Array, factor: number): boolean {
  for (let i = 0; i < after.length; i++)
    if (!(Math.abs(after[i] - factor * before[i]) <= SETTLED * after[i] + UNDERFLOW)) return false;
  return true;
}
