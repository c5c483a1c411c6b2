/**
 * The second half of every method of the thesis: fitting the modes of the repeating levels to the boundaries (3.3, 3.4,
 * 8.3). The boundaries are first eliminated level by level, so only one block's equations are solved at each end.
 *
 * On a finite queue the coefficients at the unlikely end are found as multiples of the others, which keeps small losses
 * accurate.
 */
import type { Stationary } from '../chain.ts';
import { SolverError } from '../errors.ts';
import type { Sequence } from '../levels/bisection.ts';
import { eliminateEnds, reblocked, requireBlocks, type Blocks, type Ends } from '../levels/blocks.ts';
import { distribution } from '../levels/distribution.ts';
import { rightDivide } from '../linear/decompositions.ts';
import { withDiagonal } from '../linear/gth.ts';
import {
  add,
  identity,
  largest,
  rowSums,
  scale,
  submatrix,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { ZERO_DRIFT, type Problem } from '../solvers/solver.ts';
import { geometric, power, twoSided, type Modes } from './modes.ts';

/** The blocks of a problem whose solution has the form of an expansion. */
export function expandableBlocks({ chain, load }: Problem): Blocks {
  if (Math.abs(load - 1) <= ZERO_DRIFT)
    throw new SolverError(
      'not-applicable',
      'at a load of exactly 1 its rising and falling terms coincide, and no longer make up the solution',
    );
  return requireBlocks(chain);
}

/** An unbounded chain from its rate matrix. R · C closes the first block to a generator, so nothing is subtracted. */
export function fitRateMatrix({ chain, control }: Problem, blocks: Blocks, rate: Matrix): Stationary {
  const step = { ...rate, data: rate.data.map((x) => Math.max(x, 0)) };
  const { graph, low } = eliminateEnds(chain, blocks, control);
  graph.connect(low, low, multiply(step, reblocked(chain.repeating, blocks.span).down));
  const vectors = graph.solve();
  const sequence = geometric(vectors.get(low) as Float64Array, { step, shape: identity(step.rows) }, Infinity);
  return distribution(chain, vectors, { ...blocks, sequence });
}

/** One end of the blocks, with the modes that start there. */
interface Side {
  modes: Modes;
  /** The end block's equations that the modes do not satisfy by themselves, given that block and its neighbour. */
  imbalance: (end: Matrix, neighbour: Matrix) => Matrix;
}

/** Modes are by block. A finite chain needs the falling ones too. */
export function fitModes(problem: Problem, blocks: Blocks, rising: Modes, falling?: Modes): Stationary {
  const { chain, control, load } = problem;
  const ends = eliminateEnds(chain, blocks, control);
  if (!ends.open) throw new SolverError('not-applicable', 'the queue stays in its boundary levels for ever');
  const { up, down } = reblocked(chain.repeating, blocks.span);
  const bottom = sideOf(ends, ends.low, rising, up, down);
  const unscaled = falling
    ? finiteSequence(bottom, sideOf(ends, ends.high, falling, down, up), blocks.count, load)
    : geometric(nullVector(ownEquations(bottom), rising), rising, Infinity);
  const known = new Map([[ends.low, unscaled.at(0)]]);
  if (falling) known.set(ends.high, unscaled.at(blocks.count - 1));
  const vectors = ends.graph.extend(known);
  // `extend` has scaled every vector by one factor.
  const size = (of: Map<number, Float64Array>): number =>
    Math.max(...Array.from(known.keys(), (node) => largest(of.get(node) as Float64Array)));
  const factor = size(vectors) / size(known);
  const sequence: Sequence = {
    at: (index) => unscaled.at(index).map((x) => x * factor),
    moments: (from, to, descending) => scale(unscaled.moments(from, to, descending), factor),
    weighted: (weights) => unscaled.weighted(weights.map((x) => x * factor)),
  };
  return distribution(chain, vectors, { ...blocks, sequence });
}

function finiteSequence(bottom: Side, top: Side, count: number, load: number): Sequence {
  const [a, b] = load < 1 ? fitBoth(bottom, top, count) : fitBoth(top, bottom, count).reverse();
  return twoSided(geometric(a, bottom.modes, count), geometric(b, top.modes, count), count - 1);
}

function sideOf({ graph, low }: Ends, node: number, modes: Modes, outward: Matrix, inward: Matrix): Side {
  const size = outward.rows;
  const count = modes.step.rows;
  const generator = withDiagonal(graph.rates(node, node) ?? zeros(size), rowSums(outward));
  return {
    modes,
    imbalance: (end, neighbour) =>
      submatrix(
        multiplyAdd(multiply(end, generator), neighbour, inward),
        0,
        node === low ? 0 : size - count,
        end.rows,
        count,
      ),
  };
}

function ownEquations({ modes: { step, shape }, imbalance }: Side): Matrix {
  return imbalance(shape, multiply(step, shape));
}

/** What the modes from the other end add to the equations of a side. */
function crossEquations({ imbalance }: Side, { step, shape }: Modes, count: number): Matrix {
  const neighbour = multiply(power(step, count - 2), shape);
  return imbalance(multiply(step, neighbour), neighbour);
}

/**
 * The coefficients at the end where the queue mostly is, and at the other. The latter are found as multiples of the
 * former, since one system for both would bury them in rounding when they are tiny.
 */
function fitBoth(near: Side, far: Side, count: number): Float64Array[] {
  const response = scale(rightDivide(crossEquations(far, near.modes, count), ownEquations(far)), -1);
  const equations = add(ownEquations(near), multiply(response, crossEquations(near, far.modes, count)));
  const coefficients = nullVector(equations, near.modes);
  return [coefficients, vectorTimes(coefficients, response)];
}

/** The equations add up to zero, so one gives way to a scale: the end block's own modes sum to 1. */
function nullVector(equations: Matrix, { shape }: Modes): Float64Array {
  const size = equations.rows;
  const data = equations.data.slice();
  rowSums(shape).forEach((mass, i) => (data[i * size] = mass));
  const unit = zeros(1, size);
  unit.data[0] = 1;
  return rightDivide(unit, { ...equations, data }).data;
}
