/**
 * An unbounded QBD-M without re-blocking and without subtraction: the elimination of direct.ts, run down through the
 * repeating levels until it no longer changes (linear level reduction; Latouche and Ramaswami, "Introduction to matrix
 * analytic methods in stochastic modeling"). Converges linearly. The levels are then listed until they underflow, so it
 * suits long jumps at a moderate load.
 */
import { phaseCount, type Chain, type Level } from '../chain.ts';
import type { SolveControl, Solved } from '../control.ts';
import { Setback } from '../errors.ts';
import { blocksOf } from '../levels/blocks.ts';
import { distribution } from '../levels/distribution.ts';
import { Elimination } from '../levels/elimination.ts';
import { balanceCoefficients, reachOf, transitionsFrom } from '../levels/transitions.ts';
import {
  add,
  fromBlocks,
  largest,
  place,
  rowSums,
  submatrix,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { Problem } from './solver.ts';

const MOST_LISTED_LEVELS = 100_000;
const UNDERFLOW = 1e-310;

/** What is left of all the levels above some level k. */
interface Overhead {
  /** The rates of going above k and coming back, from the y1 levels that end at k to the y2 levels that end at k. */
  detours: Matrix;
  /** π(k + 1) = [π(k + 1 − y1) … π(k)] · `weights` */
  weights: Matrix;
  iterations: number;
}

export function levelReduction({ chain, control }: Problem): Solved {
  if (chain.capacity !== null) throw new Setback('not-applicable', 'it needs an unbounded queue');
  const phases = phaseCount(chain);
  const { detours, weights, iterations } = overheadOf(chain.repeating, control);
  const { first, span } = blocksOf(chain);
  let count = first + span;
  const levels = lowestLevels(chain, count, detours, control);
  const recent = new Float64Array(weights.rows);
  for (let level = count - 1, end = recent.length; end > 0; level--, end -= phases)
    recent.set(levels.get(level) as Float64Array, end - phases);
  for (; largest(recent) > UNDERFLOW; count++) {
    if (count > first + MOST_LISTED_LEVELS)
      throw new Setback('not-applicable', `the queue reaches beyond the ${MOST_LISTED_LEVELS} levels that it can list`);
    control.onProgress?.({ stage: 'levels', done: count });
    const next = vectorTimes(recent, weights);
    levels.set(count, next);
    recent.copyWithin(0, phases).set(next, recent.length - phases);
  }
  return { stationary: distribution({ ...chain, capacity: count - 1 }, levels), iterations };
}

function overheadOf(level: Level, control: SolveControl): Overhead {
  const phases = level.local.rows;
  const { up } = reachOf([level]);
  const rates = balanceCoefficients(level);
  const arriving = fromBlocks(rates.slice(0, up).map((each) => [each]));
  const leaving = fromBlocks([rates.slice(up + 1).reverse()]);
  // Where the level being eliminated starts, among the rows and among the columns of the detours.
  const [row, column] = [arriving.rows - phases, leaving.columns - phases];
  let detours = zeros(arriving.rows, leaving.columns);
  let weights = arriving;
  const iterations = iterate(control, 'linear', () => {
    const before = detours;
    const [into, outOf, others] = [
      zeros(arriving.rows, phases),
      zeros(phases, leaving.columns),
      zeros(arriving.rows, leaving.columns),
    ];
    place(into, submatrix(before, 0, column, row, phases), phases, 0);
    place(outOf, submatrix(before, row, 0, phases, column), 0, phases);
    place(others, submatrix(before, 0, 0, row, column), phases, phases);
    const onward = add(leaving, outOf);
    const times = levelTimes(add(level.local, submatrix(before, row, column, phases, phases)), rowSums(onward));
    weights = multiply(add(arriving, into), times);
    detours = multiplyAdd(others, weights, onward);
    return relativeChange(before, detours);
  });
  return { detours, weights, iterations };
}

/** The first `count` levels, with the detours in place of everything above them. */
function lowestLevels(chain: Chain, count: number, detours: Matrix, control: SolveControl): Map<number, Float64Array> {
  const phases = phaseCount(chain);
  const graph = new Elimination();
  for (let level = 0; level < count; level++)
    for (const [target, rates] of transitionsFrom(chain, level))
      if (target < count) graph.connect(level, target, rates);
  for (let i = 0; i < detours.rows; i += phases)
    for (let k = 0; k < detours.columns; k += phases) {
      const [from, to] = [count - (detours.rows - i) / phases, count - (detours.columns - k) / phases];
      graph.connect(from, to, submatrix(detours, i, k, phases, phases));
    }
  for (let level = 0; level < count; level++) {
    control.onProgress?.({ stage: 'levels', done: level });
    graph.eliminate(level);
  }
  return graph.solve();
}
