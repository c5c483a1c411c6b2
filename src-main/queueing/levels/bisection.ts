/**
 * A long run of vectors, held as segments whose lengths are powers of two, where the vector in the middle of a segment
 * is a linear function of those at its ends. Cyclic reduction gives this form, and so does a matrix-geometric sequence.
 * One vector, or a sum over any range, takes time logarithmic in the length, and nothing is subtracted.
 */
import {
  add,
  addInto,
  dot,
  fromBlocks,
  isZero,
  largest,
  place,
  timesVector,
  total,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';

/** A sum of numbers over the indices `from` to `to`, both included. */
export type RangeSum = (from: number, to: number) => number;

/** Vectors x(0), x(1), …. */
export interface Sequence {
  at(index: number): Float64Array;
  /**
   * Three rows: Σ x(i), Σ d · x(i) and Σ d² · x(i) over `from` ≤ i ≤ `to`, where d is the distance from the start of
   * the range or, if `descending`, from its end, which must then be finite.
   */
  moments(from: number, to: number, descending: boolean): Matrix;
  /** Sums of x(i) · `weights`. Once set up, they are far quicker than `moments`. */
  weighted(weights: Float64Array): RangeSum;
}

/** middle = x(start) · `low` + x(end) · `high`. Entry k of a list of steps halves a segment of length 2^(k + 1). */
export interface Step {
  low: Matrix;
  high?: Matrix;
}

/** The indices `start` … `start` + 2^`depth` − 1. `low` is the vector at the first, `high` the one after the last. */
export interface Segment {
  start: number;
  depth: number;
  low: Float64Array;
  high: Float64Array;
}

/** Moments about a point `distance` further away. */
export function shifted(moments: Matrix, distance: number): Matrix {
  const size = moments.columns;
  const data = moments.data.slice();
  for (let i = 0; i < size; i++) {
    data[2 * size + i] += distance * (2 * data[size + i] + distance * data[i]);
    data[size + i] += distance * data[i];
  }
  return { rows: 3, columns: size, data };
}

/** Adds one vector at a given distance to three rows of moments. */
export function include({ data, columns }: Matrix, vector: Float64Array, distance: number): void {
  for (let i = 0; i < columns; i++) {
    data[i] += vector[i];
    data[columns + i] += distance * vector[i];
    data[2 * columns + i] += distance * distance * vector[i];
  }
}

/** Sums of terms from index 0 on. Those of aligned stretches of 2^k terms are kept, so a search walks no level twice. */
export function dyadicSums(term: (index: number) => number): RangeSum {
  const known: Map<number, number>[] = [];
  const stretch = (start: number, depth: number): number => {
    let sum = (known[depth] ??= new Map()).get(start);
    if (sum !== undefined) return sum;
    sum = depth ? stretch(start, depth - 1) + stretch(start + 2 ** (depth - 1), depth - 1) : term(start);
    known[depth].set(start, sum);
    return sum;
  };
  return (from, to) => {
    let sum = 0;
    for (let start = from, depth = 0, length = 1; start <= to; start += length) {
      for (; start % (2 * length) === 0 && start + 2 * length - 1 <= to; length *= 2) depth++;
      for (; start + length - 1 > to; length /= 2) depth--;
      sum += stretch(start, depth);
    }
    return sum;
  };
}

const isVoid = ({ low, high }: Segment): boolean => largest(low) === 0 && largest(high) === 0;

/** Enough for the neighbourhoods that a search visits, without keeping a whole distribution. */
const MAX_REMEMBERED = 4096;

/** Large vectors that are searched closely are not halved below this depth: a table gives their weighted terms. */
const TABLE = { depth: 5, minSize: 24, minHalvings: 5 };

/** Gives x(i) · `weights` for each index of a short segment, from the vectors at its ends alone. */
function termTables(steps: Step[], weights: Float64Array): (segment: Segment) => Float64Array {
  const size = weights.length;
  // By depth, with a column for each index: the terms are `low` · ofLow + `high` · ofHigh.
  const tables = [{ ofLow: { rows: size, columns: 1, data: weights } as Matrix, ofHigh: zeros(size, 1) }];
  for (const { low, high } of steps.slice(0, TABLE.depth)) {
    const { ofLow, ofHigh } = tables[tables.length - 1];
    const ofMiddle = fromBlocks([[ofHigh, ofLow]]);
    const next = {
      ofLow: multiply(low, ofMiddle),
      ofHigh: high ? multiply(high, ofMiddle) : zeros(size, ofMiddle.columns),
    };
    place(next.ofLow, ofLow, 0, 0);
    place(next.ofHigh, ofHigh, 0, ofHigh.columns);
    tables.push(next);
  }
  const known = new WeakMap<Segment, Float64Array>();
  return (segment) => {
    let terms = known.get(segment);
    if (terms) return terms;
    const { ofLow, ofHigh } = tables[segment.depth];
    known.set(segment, (terms = vectorTimes(segment.low, ofLow)));
    addInto(terms, vectorTimes(segment.high, ofHigh));
    return terms;
  };
}

/** Outside its segments, the sequence is zero. */
export class Bisection implements Sequence {
  readonly #size: number;
  readonly #steps: Step[];
  readonly #segments: Segment[];
  readonly #halved = new Map<Segment, [Segment, Segment]>();

  constructor(size: number, steps: Step[], segments: Segment[]) {
    this.#size = size;
    this.#steps = steps;
    this.#segments = segments;
  }

  at(index: number): Float64Array {
    let segment = this.#segments.find(({ start, depth }) => index >= start && index < start + 2 ** depth);
    if (!segment) return new Float64Array(this.#size);
    while (segment.start !== index) {
      const halves: Segment[] = this.#halves(segment);
      segment = halves[index < halves[1].start ? 0 : 1];
    }
    return segment.low;
  }

  /** All segments of one length that lie within the range are halved together, as sums of their ends' vectors. */
  moments(from: number, to: number, descending: boolean): Matrix {
    let lows = zeros(3, this.#size);
    let highs = zeros(3, this.#size);
    let straddling: Segment[] = [];
    for (let depth = this.#steps.length; ; depth--) {
      const current = [...straddling, ...this.#segments.filter((segment) => segment.depth === depth)];
      straddling = [];
      for (const segment of current) {
        const last = segment.start + 2 ** depth - 1;
        if (last < from || segment.start > to || isVoid(segment)) continue;
        if (segment.start < from || last > to) straddling.push(...this.#halves(segment));
        else {
          const distance = descending ? to - last : segment.start - from;
          include(lows, segment.low, distance);
          include(highs, segment.high, distance);
        }
      }
      if (depth === 0) return lows;
      if (isZero(lows) && isZero(highs)) continue;
      const { low, high } = this.#steps[depth - 1];
      const middles = high ? multiplyAdd(multiply(lows, low), highs, high) : multiply(lows, low);
      const half = 2 ** (depth - 1);
      lows = descending ? add(shifted(lows, half), middles) : add(lows, shifted(middles, half));
      highs = descending ? add(shifted(middles, half), highs) : add(middles, shifted(highs, half));
    }
  }

  /** The sum over a whole segment is `low` · `ofLow[depth]` + `high` · `ofHigh[depth]`. */
  weighted(weights: Float64Array): RangeSum {
    const ofLow = [weights];
    const ofHigh: Float64Array[] = [new Float64Array(this.#size)];
    this.#steps.forEach(({ low, high }, depth) => {
      const ofMiddle = ofLow[depth].slice();
      addInto(ofMiddle, ofHigh[depth]);
      ofLow.push(timesVector(low, ofMiddle));
      ofHigh.push(high ? timesVector(high, ofMiddle) : new Float64Array(this.#size));
      addInto(ofLow[depth + 1], ofLow[depth]);
      addInto(ofHigh[depth + 1], ofHigh[depth]);
    });
    let halvings = 0;
    let tabled: ((segment: Segment) => Float64Array) | undefined;
    const within = (segment: Segment, from: number, to: number): number => {
      const { start, depth, low, high } = segment;
      const last = start + 2 ** depth - 1;
      if (last < from || start > to) return 0;
      if (start >= from && last <= to) return dot(low, ofLow[depth]) + dot(high, ofHigh[depth]);
      if (depth <= TABLE.depth && this.#size >= TABLE.minSize && ++halvings > TABLE.minHalvings) {
        const terms = (tabled ??= termTables(this.#steps, weights))(segment);
        return total(terms.subarray(Math.max(0, from - start), Math.min(last, to) - start + 1));
      }
      const halves = this.#halves(segment);
      return within(halves[0], from, to) + within(halves[1], from, to);
    };
    const filled = this.#segments.filter((segment) => !isVoid(segment));
    return (from, to) => filled.reduce((sum, segment) => sum + within(segment, from, to), 0);
  }

  #halves(segment: Segment): [Segment, Segment] {
    const known = this.#halved.get(segment);
    if (known) return known;
    const { start, depth, low, high } = segment;
    const step = this.#steps[depth - 1];
    const middle = vectorTimes(low, step.low);
    if (step.high) addInto(middle, vectorTimes(high, step.high));
    const halves: [Segment, Segment] = [
      { start, depth: depth - 1, low, high: middle },
      { start: start + 2 ** (depth - 1), depth: depth - 1, low: middle, high },
    ];
    if (this.#halved.size >= MAX_REMEMBERED) this.#halved.clear();
    this.#halved.set(segment, halves);
    return halves;
  }
}
