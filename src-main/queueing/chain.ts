/**
 * What models and solvers share: a quasi-birth-death process with jumps of several levels (QBD-M), and its stationary
 * distribution. A state is a level (0, 1, …, as a rule the number of jobs) and a phase (0 … phases − 1).
 * A model builds a `Chain`, hands it to `solveChain` (solve.ts), and reads its measures off the `Stationary`.
 */
import type { Matrix } from './linear/matrix.ts';

export const MAX_CAPACITY = 1e9;

/**
 * The transitions that leave one level: rates in continuous time, probabilities in discrete time. Entry (i, k) leads
 * from phase i to phase k. Solvers never change a matrix, so levels may share them.
 */
export interface Level {
  /** Changes of phase alone. The diagonal is ignored: it is whatever makes the row sum to 0 (to 1 in discrete time). */
  local: Matrix;
  /** `up[s − 1]` leads s levels up. The list may be empty, and its length may differ from level to level. */
  up: Matrix[];
  /** `down[s − 1]` leads s levels down. */
  down: Matrix[];
}

/**
 * Level j behaves as `boundary[j]`, else as an entry of `top`, else as `repeating`.
 *
 * **Ends.** A jump past level 0 lands on level 0, and one past the capacity lands on the capacity, in the phase that
 * its matrix names. That is partial acceptance of a batch. For any other rule, spell the last levels out in `top`.
 *
 * **Phases.** All matrices are square and of one size. Where a level of `boundary` or `top` has fewer phases, leave the
 * spare ones with no transition in or out: they get probability 0. States and whole levels may be transient, and get 0
 * too. Apart from spare phases there must be exactly one closed class of states.
 *
 * **Instantaneous phases**, which turn a geometric batch into single steps, are ordinary phases left at any total
 * rate. Leave them out of the measures and divide by the probability of the others: that is exact.
 */
export interface Chain {
  time: 'continuous' | 'discrete';
  /** Levels 0, 1, …. May be empty. Entries beyond the capacity are ignored. */
  boundary: Level[];
  repeating: Level;
  /** The last levels in rising order, ending at the capacity. `boundary` wins an overlap. Ignored when unbounded. */
  top?: Level[];
  /** The highest level, at most `MAX_CAPACITY`, or null when unbounded. */
  capacity: number | null;
}

/** Sums over a range of levels j, each by phase, of the probabilities π(j). */
export interface LevelSums {
  /** Σ π(j) */
  mass: Float64Array;
  /** Σ |j − origin| · π(j) */
  first: Float64Array;
  /** Σ (j − origin)² · π(j) */
  second: Float64Array;
}

/**
 * A stationary distribution. No figure is negative or NaN. Under `auto` nothing is found by subtraction, so each keeps
 * its relative accuracy however small it is: take a tail as `sum(k, Infinity)`, never as 1 − `sum(0, k − 1)`.
 * Over the repeating levels a call takes time logarithmic in their number, so a percentile can be found by bisection.
 */
export interface Stationary {
  readonly phases: number;
  /** The probabilities of one level by phase; zeros for a level that does not exist. The caller must not change them. */
  level(level: number): Float64Array;
  /**
   * Sums over the levels `from` to `to`, both included. The range may be empty or reach past either end, and `to` may
   * be Infinity. `origin` is a whole number, 0 by default. For a variance, put it near the mean.
   */
  sum(from: number, to: number, origin?: number): LevelSums;
  /** A quicker way to the total of `sum(from, to).mass`, each phase times its weight. Reuse the array of weights. */
  probability?(from: number, to: number, weights?: Float64Array): number;
}

export function phaseCount(chain: Chain): number {
  return chain.repeating.local.rows;
}

/** The description that holds at a level between 0 and the capacity. */
export function levelAt(chain: Chain, level: number): Level {
  const { boundary, repeating, top = [], capacity } = chain;
  if (level < boundary.length) return boundary[level];
  const inTop = capacity === null ? -1 : level - (capacity + 1 - top.length);
  return inTop >= 0 ? top[inTop] : repeating;
}
