/**
 * Spectral expansion of a queue with geometric batches (Chakka and Do, "The MM ΣCPP/GE/c/L G-queue with heterogeneous
 * servers", section 5): the repeating levels are a sum of the modes of the localised equations. Exact but for rounding.
 *
 * The original equations of the two ends fix the coefficients. Their sums over all levels are geometric series in each
 * mode, and are the weights of the instantaneous phases of steps.ts. So the ends are eliminated level by level.
 *
 * It loses digits with dozens of different batch parameters in one phase, and with rates many orders of magnitude
 * apart. The check against `auto` shows that as a warning or an error.
 */
import { sum } from '../../../support/numbers.ts';
import type { Solved } from '../../control.ts';
import { SolverError } from '../../errors.ts';
import { expandableBlocks, fitModes } from '../../expansion/boundary.ts';
import type { Modes } from '../../expansion/modes.ts';
import { repeatedShares } from '../../expansion/pencil.ts';
import type { Eigenpair } from '../../linear/decompositions.ts';
import { fromRows, identity, largest, place, scale, submatrix, zeros, type Matrix } from '../../linear/matrix.ts';
import { multiply } from '../../linear/product.ts';
import type { Problem } from '../../solvers/solver.ts';
import { eigensystem } from './eigensystem.ts';
import type { GeometricQueue } from './streams.ts';

/** `sign` is 1 for what goes up and −1 for what goes down. */
const SIGN = { up: 1, down: -1 } as const;
type Way = keyof typeof SIGN;

/** (1 + t) / (c + d · t) at t = ±s, as a block like the eigenvalue's own. */
function quotient({ real, imaginary }: Eigenpair, way: Way, c: number, d: number): Matrix {
  const [x, y] = [SIGN[way] * real, SIGN[way] * imaginary];
  const norm = (c + d * x) ** 2 + (d * y) ** 2;
  const [re, im] = [((1 + x) * (c + d * x) + d * y * y) / norm, (y * (c - d)) / norm];
  if (imaginary === 0) return fromRows([[re]]);
  return fromRows([
    [re, -im],
    [im, re],
  ]);
}

/** An eigenvector with the sum of each stream: times z / (z − ratio) upward, and 1 / (1 − ratio · z) downward. */
function withStreamSums({ phases, chainPhases }: GeometricQueue, pair: Eigenpair): Matrix {
  const shape = zeros(pair.vectors.rows, chainPhases);
  place(shape, pair.vectors, 0, 0);
  phases.forEach((streams, phase) => {
    const own = submatrix(pair.vectors, 0, phase, shape.rows, 1);
    for (const way of ['up', 'down'] as const)
      for (const { ratio, carrier } of streams[way])
        if (ratio > 0) place(shape, multiply(quotient(pair, way, 1 - ratio, 1 + ratio), own), 0, carrier);
  });
  return scale(shape, 1 / largest(shape.data));
}

/** The modes that fade the given way. `constant` is the one of z = 1, where it belongs to them. */
function modesOf(queue: GeometricQueue, way: Way, pairs: Eigenpair[], constant?: Float64Array): Modes {
  const size = queue.chainPhases;
  const carriers = new Set(queue.phases.flatMap((streams) => streams[way].map(({ carrier }) => carrier)));
  const found = pairs.map((pair) => ({ step: quotient(pair, way, 1, -1), shape: withStreamSums(queue, pair) }));
  if (constant) found.push({ step: identity(1), shape: fromRows([constant]) });
  if (sum(found, ({ step }) => step.rows) !== carriers.size)
    throw new SolverError('accuracy-lost', 'the eigenvalues inside the unit disk cannot be told from those outside');
  const modes = { step: zeros(size), shape: zeros(size) };
  let row = 0;
  for (const { step, shape } of found) {
    place(modes.step, step, row, row);
    place(modes.shape, shape, row, 0);
    row += step.rows;
  }
  // A phase that takes no step this way is free at the end level, and has no bearing on the next.
  for (let phase = 0; phase < size; phase++) if (!carriers.has(phase)) modes.shape.data[row++ * size + phase] = 1;
  return modes;
}

/** `problem` holds the queue's `stepChain`. */
export function expand(queue: GeometricQueue, problem: Problem): Solved {
  if (queue.whole && queue.phases.some(({ up }) => up.some(({ ratio }) => ratio > 0)))
    throw new SolverError(
      'not-applicable',
      'where batches are refused whole, the rate of admission differs at every level, and no equation repeats',
    );
  const blocks = expandableBlocks(problem);
  const constant = repeatedShares(problem, queue.chainPhases);
  problem.control.onProgress?.({ stage: 'iterations', done: 0 });
  const pairs = eigensystem(queue);
  const stable = problem.load < 1;
  let wanted = sum(queue.phases, ({ up }) => up.length) - (stable ? 0 : 1);
  const inside = pairs.filter(({ block }) => (wanted -= block.rows) >= 0);
  const rising = modesOf(queue, 'up', inside, stable ? undefined : constant);
  const falling =
    queue.capacity === null
      ? undefined
      : modesOf(queue, 'down', pairs.slice(inside.length), stable ? constant : undefined);
  return { stationary: fitModes(problem, blocks, rising, falling), iterations: 0 };
}
